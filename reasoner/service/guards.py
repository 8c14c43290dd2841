"""Who may talk to a server of ontalg: this machine, and no page of another site."""

from flask import Flask, Response, abort, request

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def keep_to_this_machine(app: Flask, refusal: str) -> None:
    # The name is checked and not the port, which a tunnel may change.
    app.config["TRUSTED_HOSTS"] = ["127.0.0.1", "localhost"]

    @app.before_request
    def refuse_other_sites() -> None:
        own = f"http://{request.host}"
        foreign = request.headers.get("Origin", own) != own
        # A link or an image sends no Origin. Another site may link to the page, but no further.
        site = request.headers.get("Sec-Fetch-Site", "none")
        if foreign or (request.path != "/" and site not in ("same-origin", "none")):
            abort(403, refusal)

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response
