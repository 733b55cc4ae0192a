from tests.services.requests.sick.scene import scene

__all__ = ["scene"]
