# Web, worker, Postgres and Redis. Settings go in .env beside this file: see docs/running.md.
name: wasteledger

x-application: &application
  build: .
  restart: unless-stopped
  environment:
    DATABASE_URL: postgres://wasteledger@postgres:5432/wasteledger
    # Apart from the URL, so that a password needs no escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in .env}
    REDIS_URL: redis://redis:6379/0
    WASTELEDGER_URL: ${WASTELEDGER_URL:-}
    WASTELEDGER_HOSTS: ${WASTELEDGER_HOSTS:-}
    EMAIL_URL: ${EMAIL_URL:-}
    EMAIL_FROM: ${EMAIL_FROM:-}
  volumes:
    # The secret key and the uploads, which web and worker share.
    - data:/data

services:
  web:
    <<: *application
    command: [wasteledger, serve, --host, 0.0.0.0, --port, "8000"]
    ports:
      - "127.0.0.1:8000:8000"
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import urllib.request; urllib.request.urlopen("http://127.0.0.1:8000/healthz", timeout=5)
      interval: 10s
      timeout: 10s
      start_period: 2m

  worker:
    <<: *application
    command: [wasteledger, worker]
    stop_grace_period: 1m
    depends_on:
      web: {condition: service_healthy}
    healthcheck:
      test: [CMD-SHELL, "celery -A wasteledger.celery inspect ping -t 10 -d celery@$$(hostname)"]
      interval: 1m
      timeout: 30s
      start_period: 1m

  postgres:
    image: postgres:17-bookworm
    restart: unless-stopped
    environment:
      POSTGRES_USER: wasteledger
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP: while it first sets itself up, the image answers on its socket only.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, wasteledger]
      interval: 5s
      retries: 20

  redis:
    image: redis:7-bookworm
    restart: unless-stopped
    # It keeps nothing: every job is a row in Postgres, and a lost message is sent again.
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 20

volumes:
  data:
  postgres:
