from tests.mail_server import mail_server
from tests.services.notices.post import post
from tests.services.requests.sick.scene import scene

__all__ = ["mail_server", "post", "scene"]
