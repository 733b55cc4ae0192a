"""The editing steps that the editor's script, or its plain form, can send."""

from typing import Annotated, Literal

from pydantic import BaseModel, Field

from rosterapp.services.rosters.editing import Change, Editor

Seen = tuple[int, int, str]


class Write(BaseModel):
    do: Literal["write"] = "write"
    cells: list[Change]

    def take(self, editor: Editor) -> str:
        return editor.write(self.cells)


class Swap(BaseModel):
    do: Literal["swap"] = "swap"
    pairs: list[tuple[Seen, Seen]]

    def take(self, editor: Editor) -> str:
        return editor.swap(self.pairs)


class Lock(BaseModel):
    do: Literal["lock", "unlock"]
    places: list[tuple[int, int]]

    def take(self, editor: Editor) -> str:
        return editor.lock(self.places, locked=self.do == "lock")


class Turn(BaseModel):
    do: Literal["undo", "redo"]

    def take(self, editor: Editor) -> str:
        return editor.undo() if self.do == "undo" else editor.redo()


Step = Write | Swap | Lock | Turn


class Batch(BaseModel):
    name: Annotated[str, Field(max_length=64, pattern=r"^[^\x00]*$")] = ""
    steps: Annotated[list[Annotated[Step, Field(discriminator="do")]], Field(max_length=100)]
