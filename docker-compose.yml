# Needs a file named .env beside it: see docs/hospital.md.
name: rosterapp

x-application: &application
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging: &logging
    driver: local
  depends_on:
    db:
      condition: service_healthy
  environment:
    DATABASE_URL: postgres://rosterapp@db:5432/rosterapp
    # Apart from the URL, so that it may hold any sign.
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set it in .env, as docs/hospital.md shows}
    ROSTERAPP_SECRET_KEY: ${ROSTERAPP_SECRET_KEY:?Set it in .env, as docs/hospital.md shows}
    ROSTERAPP_URL: ${ROSTERAPP_URL:?Set it in .env to the address that people will type}
    ROSTERAPP_ALLOWED_HOSTS: ${ROSTERAPP_ALLOWED_HOSTS:-}
    # The port is published to this machine alone, and Docker hides the proxy's address.
    ROSTERAPP_TRUSTED_PROXY: ${ROSTERAPP_TRUSTED_PROXY:-*}
    ROSTERAPP_PROXY_COUNT: ${ROSTERAPP_PROXY_COUNT:-1}
    # Optional: see docs/notices.md.
    ROSTERAPP_MAIL_HOST: ${ROSTERAPP_MAIL_HOST:-}
    ROSTERAPP_MAIL_PORT: ${ROSTERAPP_MAIL_PORT:-}
    ROSTERAPP_MAIL_SECURITY: ${ROSTERAPP_MAIL_SECURITY:-}
    ROSTERAPP_MAIL_FROM: ${ROSTERAPP_MAIL_FROM:-}
    ROSTERAPP_MAIL_USER: ${ROSTERAPP_MAIL_USER:-}
    ROSTERAPP_MAIL_PASSWORD: ${ROSTERAPP_MAIL_PASSWORD:-}

services:
  db:
    image: postgres:15-bookworm
    user: postgres
    restart: unless-stopped
    logging: *logging
    environment:
      POSTGRES_USER: rosterapp
      POSTGRES_DB: rosterapp
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env, as docs/hospital.md shows}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which stays shut while the image is still setting a new database up.
      test: [CMD, pg_isready, --host=127.0.0.1, --port=5432, --username=rosterapp]
      interval: 5s
      timeout: 5s
      start_period: 60s

  # It updates the database as it starts, and the workers wait for that.
  web:
    <<: *application
    command: [rosterapp, serve, --host=0.0.0.0, --port=8000, --workers=0]
    ports:
      - 127.0.0.1:${ROSTERAPP_PORT:-8000}:8000
    volumes:
      - data:/data
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import http.client as h; c = h.HTTPConnection('127.0.0.1:8000'); c.request('GET', '/healthz?only=database'); exit(c.getresponse().status != 200)
      interval: 10s
      timeout: 10s
      start_period: 120s

  worker:
    <<: *application
    command: [rosterapp, worker, --alive-file=alive, --verbosity=2]
    deploy:
      replicas: ${ROSTERAPP_WORKERS:-2}
    healthcheck:
      test: [CMD-SHELL, find alive -mmin -1 | grep -q alive]
      interval: 10s
      timeout: 10s
      start_period: 120s

volumes:
  database:
  data:
