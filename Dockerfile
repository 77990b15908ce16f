FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/wasteledger \
 && /opt/wasteledger/bin/pip install --no-cache-dir -c constraints.txt .

FROM python:3.11-slim-bookworm
COPY --from=build /opt/wasteledger /opt/wasteledger
RUN useradd --create-home --uid 10001 wasteledger \
 && install -d -m 700 -o wasteledger -g wasteledger /data
ENV PATH=/opt/wasteledger/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    WASTELEDGER_DATA=/data
USER wasteledger
WORKDIR /data
VOLUME /data
EXPOSE 8000
CMD ["wasteledger", "serve", "--host", "0.0.0.0"]
