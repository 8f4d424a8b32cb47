"""Settings, from CAROUSEL_* environment variables."""

from typing import Literal

from pydantic import Field, SecretStr, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

METRICS_FOLDER_VARIABLE = "PROMETHEUS_MULTIPROC_DIR"


class Settings(BaseSettings):
    """docs/operations.md says what each means."""

    model_config = SettingsConfigDict(env_prefix="CAROUSEL_", frozen=True)

    api_key: SecretStr | None = None
    root_path: str = Field("", pattern=r"^(/[\w.~-]+)*/?$")
    log_level: Literal["info", "warning", "error"] = "info"
    cache_mb: int = Field(64, ge=16)
    heavy_threads: int | None = Field(None, ge=1, le=64)
    heavy_queue: int = Field(32, ge=0, le=1_000)

    @field_validator("api_key")
    @classmethod
    def _refuse_empty_key(cls, key: SecretStr | None) -> SecretStr | None:
        # An empty key is most often a secret that failed to load; serving openly would hide that.
        if key is not None and not key.get_secret_value().strip():
            raise ValueError("must not be empty; unset it to serve without a key")
        return key and SecretStr(key.get_secret_value().strip())
