def start_example(*_: object) -> None:
    raise NotImplementedError
