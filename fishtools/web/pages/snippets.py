"""The few lines that fetch a result from R, Python or a shell."""


def snippets(url: str, figure: str) -> dict[str, str]:
    """The URL is percent-encoded, so it holds nothing that any of the three would interpret."""
    return {
        # Without url(), jsonlite takes an address of over 2,083 bytes for JSON itself.
        "R": f'reply <- jsonlite::fromJSON(url("{url}"))\nprint(reply$results${figure})',
        "Python": "import json, urllib.request\n\n"
        f'reply = json.load(urllib.request.urlopen("{url}"))\nprint(reply["results"]["{figure}"])',
        "curl": f"curl '{url}'",
    }
