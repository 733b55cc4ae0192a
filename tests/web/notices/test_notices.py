import pytest
from django.test import Client
from django.urls import reverse

from rosterapp.services.notices import board
from rosterapp.services.portal import links

pytestmark = pytest.mark.sqlite_only


def test_with_no_mail_server_there_is_a_text_and_she_sees_who_has_looked(scene, post, settings):
    settings.EMAIL_HOST = ""
    link = links.issue(scene.nurse("Dee"))
    own_page = reverse("own:home", args=[link.token])

    def unaware():
        return [nurse.name for nurse in board.attention(scene.ward).unaware]

    Client().get(own_page)
    scene.publish()
    post.change(Bea="..D....", Dee="...D...")
    assert "No mail server is set up" in (page := scene.post("notices:switch", on="").text)
    page = scene.client.get(scene.url("notices:list")).text
    assert "Bea, Thursday 7 January: off (was Day 07:00–19:00)\nDee, Thursday 7 January: Day" in page
    assert "Hello Dee," in page
    assert link.token not in page
    assert post.after() == {}
    scene.client.get(own_page)
    assert unaware() == ["Bea", "Dee"]
    Client().get(own_page)
    assert unaware() == ["Bea"]
    assert "Opened since: 1 of 2" in scene.client.get(scene.url("notices:list")).text
    assert "Passed on" in scene.post("notices:told", scene.ward.notices.get()).text
    assert unaware() == []


def test_a_refused_address_is_shown_holds_nobody_up_and_can_be_put_right(scene, post):
    post.server.reply_to_address["bea@ward.example"] = "550 No such <user>"
    scene.publish()
    post.change(Bea="..D....", Dee="...D...")
    assert list(post.after()) == ["dee"]
    page = scene.client.get(scene.url("notices:list")).text
    assert "The address was refused" in page
    assert "550 No such &lt;user&gt;" in page
    scene.ward.nurses.filter(name="Bea").update(email="beatrice@ward.example")
    assert "Email that failed" not in scene.post("notices:retry").text
    assert list(post.after(0)) == ["beatrice"]


def test_a_link_is_emailed_alone_and_only_while_it_works(scene, post, settings):
    tokens = {name: links.issue(scene.nurse(name)).token for name in ("Ann", "Bea", "Cat")}
    settings.PUBLIC_URL = "http://localhost:8000"
    assert "nothing was sent" in scene.post("sharing:email_all").text
    settings.PUBLIC_URL = "http://ward.example"
    Client().get(reverse("own:home", args=[tokens["Cat"]]))
    scene.publish()
    post.change(Ann="DD.....")
    scene.post("sharing:email_all"), scene.post("sharing:email_all")
    links.revoke(scene.nurse("Bea"))
    [(name, message)] = post.after(0).items()
    assert (name, message.text.count(f"\nhttp://ward.example/my/{tokens['Ann']}/\n")) == ("ann", 1)
    assert tokens["Ann"] not in post.after()["ann"].text + scene.client.get(scene.url("notices:list")).text


def test_an_editor_gives_an_address_and_gets_a_test(scene, post):
    assert "valid email" in scene.client.post(reverse("email_change"), {"email": "sister"}).text
    scene.client.post(reverse("email_change"), {"email": "sister@ward.example"})
    scene.post("notices:trial")
    assert list(post.after(0)) == ["sister"]
    assert ": Emailed" in scene.client.get(scene.url("notices:list")).text
