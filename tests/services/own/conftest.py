from tests.services.sick.scene import scene

__all__ = ["scene"]
