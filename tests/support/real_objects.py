"""Hooks that Schemathesis loads, so that most of its calls are about things that exist."""

import json
import os
import zlib
from pathlib import Path

import schemathesis

# By the name of a parameter or a field: values to put in place of invented ones.
REAL = json.loads(os.environ["REAL_OBJECTS"])
ANSWERS = Path("answers.txt")


def _made_real(value, name, turn):
    if isinstance(value, dict):
        return {key: _made_real(each, key, turn) for key, each in value.items()}
    if isinstance(value, list):
        return [_made_real(each, name, turn) for each in value]
    real = REAL.get(name) or ([1] if name.endswith("_id") else [])
    # One in eight stays as it was invented.
    pick = zlib.crc32(ascii((name, turn)).encode())
    fits = [each for each in real if type(each) is type(value)]
    return fits[pick // 8 % len(fits)] if fits and pick % 8 else value


@schemathesis.hook
def before_call(context, case, kwargs):
    turn = case.path, case.path_parameters, case.query, str(case.body)[:200]
    case.path_parameters = _made_real(case.path_parameters, "", turn)
    if case.path.endswith("/tokens/{id}/") and str(case.path_parameters.get("id")) == "1":
        # It would revoke the token that these calls use.
        case.path_parameters["id"] = 2
    case.query = _made_real(case.query, "", turn)
    case.body = _made_real(case.body, "", turn)


@schemathesis.hook
def after_call(context, case, response):
    with ANSWERS.open("a") as answers:
        print(case.method.upper(), case.path, response.status_code, file=answers)
