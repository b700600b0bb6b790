"""Writing a file so that nobody ever finds half of it."""

import os
import secrets
from pathlib import Path


def write(path: Path, content: bytes) -> None:
    """Replace `path` in one step, so that an interruption leaves the old file or the new."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{secrets.token_hex(6)}.tmp")
    try:
        draft.write_bytes(content)
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)
