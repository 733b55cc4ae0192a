"""Mail is tried again where that is safe, never goes twice, and shows when it has failed."""

import shutil
import ssl
import subprocess

import pytest
from aiosmtpd.smtp import AuthResult
from django_tasks_db.models import DBTaskResult

from rosterapp.models import Notice, Recipient
from rosterapp.services.notices import board, controls, outbox, smtp
from rosterapp.services.runs.lanes import next_lane


@pytest.fixture(autouse=True)
def changed(scene, post):
    scene.publish()
    post.change(Dee="....D..")


def standing():
    return Recipient.objects.values_list("status", "fault").get()


def test_mail_waits_out_a_server_that_is_down_or_busy_and_goes_once(scene, post):
    post.server.stop()
    post.wait(1)
    assert outbox.has_task()
    assert next_lane([]) is None
    assert (post.after(0), standing()) == ({}, ("waiting", "unreachable"))
    post.server.start()
    post.server.reply_to_message = "451 Try later"
    assert (post.after(1), standing()) == ({}, ("waiting", "busy"))
    post.server.reply_to_message = "250 OK"
    assert post.after(4) == {}
    assert (list(post.after(1)), standing()) == (["dee"], ("sent", ""))
    outbox.send_due()
    controls.retry_failed(scene.ward)
    assert post.after(600) == {}


def test_it_gives_up_in_the_end_and_can_be_sent_again_by_hand(scene, post):
    post.server.stop()
    for minutes in (1, 1, 5, 15, 60, 180):
        assert not board.attention(scene.ward)
        post.after(minutes)
    assert (standing(), board.attention(scene.ward).failed) == (("failed", "unreachable"), 1)
    post.server.start()
    controls.retry_failed(scene.ward)
    assert list(post.after(0)) == ["dee"]
    assert not board.attention(scene.ward)


def test_a_message_that_may_have_arrived_is_not_sent_again(post):
    post.server.hangs_up = True
    assert (list(post.after()), standing()) == (["dee"], ("failed", "unsure"))
    outbox.recover_mail()
    assert post.after(600) == {}


def test_a_lost_task_is_replaced_but_a_worker_that_died_while_sending_is_not_repeated(post, monkeypatch):
    def send_and_die(*arguments, send=smtp.send):
        send(*arguments)
        outbox.send_due()  # as a second worker would, meanwhile
        raise SystemExit

    DBTaskResult.objects.all().delete()
    post.wait(1)
    outbox.recover_mail()
    monkeypatch.setattr(smtp, "send", send_and_die)
    with pytest.raises(SystemExit):
        post.after(0)
    post.wait(11)
    outbox.recover_mail()
    assert (list(post.after()), standing()) == (["dee"], ("failed", "unsure"))


def test_a_restored_backup_sends_nothing_and_old_notices_go(post):
    outbox.hold_restored_mail()
    assert (post.after(), standing()) == ({}, ("failed", "unsure"))
    for days, left in ((31, 1), (4, 0)):
        post.wait(days * 24 * 60)
        outbox.prune_notices()
        assert Notice.objects.count() == left


@pytest.mark.sqlite_only
@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl to make a certificate")
def test_a_password_goes_only_to_a_server_with_a_trusted_certificate(scene, post, settings, tmp_path, monkeypatch):
    certificate, key, heard = tmp_path / "certificate.pem", tmp_path / "key.pem", []
    command = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=mail -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*command.split(), "-out", certificate, "-keyout", key], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)

    def check(server, session, envelope, mechanism, given):
        heard.append(given.password)
        return AuthResult(success=given.password == b"right", handled=False)

    def outcome():
        controls.retry_failed(scene.ward)
        post.after()
        return standing()

    settings.EMAIL_USE_TLS, settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = True, "roster", "wrong"
    assert outcome() == ("failed", "insecure")
    post.server.start(tls_context=context, authenticator=check)
    assert (outcome(), heard) == (("failed", "insecure"), [])
    monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    assert outcome() == ("failed", "sign_in")
    settings.EMAIL_HOST_PASSWORD = "right"
    assert outcome() == ("sent", "")
