from tests.services.rules.rota import rota  # noqa: F401
