# Put POSTGRES_PASSWORD and FISHMON_SITE_URL in a file named .env beside this one, then:
#   docker compose up --build --detach
# docs/administrator.md has the rest.
name: fishmon

x-fishmon: &fishmon
  build: .
  restart: unless-stopped
  init: true
  environment:
    DATABASE_URL: postgres://fishmon:${POSTGRES_PASSWORD:?set it in .env, in letters and digits}@postgres:5432/fishmon
    REDIS_URL: redis://redis:6379/0
    EMAIL_URL: ${EMAIL_URL:-}
    FISHMON_MAIL_FROM: ${FISHMON_MAIL_FROM:-}
    FISHMON_SITE_URL: ${FISHMON_SITE_URL:?set it in .env to the address that people will use}
    # The port is published on loopback only, so whatever reaches it is on this machine.
    FISHMON_TRUSTED_PROXY: "*"
  volumes:
    - data:/data # PDFs, imported files and the generated secret key
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

services:
  migrate:
    <<: *fishmon
    command: [fishmon, migrate]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *fishmon
    command: [fishmon, serve, --host, 0.0.0.0, --port, "8000"]
    ports:
      - 127.0.0.1:8000:8000
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import urllib.request; urllib.request.urlopen("http://127.0.0.1:8000/healthz", timeout=8)
      interval: 30s
      timeout: 10s
      start_period: 60s

  worker:
    <<: *fishmon
    command: [celery, -A, fishmon.celery, worker, --concurrency, "2", --loglevel, warning]
    stop_grace_period: 2m
    healthcheck:
      test: [CMD-SHELL, 'celery -A fishmon.celery inspect ping --destination "celery@$$(hostname)"']
      interval: 2m
      timeout: 30s
      start_period: 60s

  beat:
    <<: *fishmon
    command: [celery, -A, fishmon.celery, beat, --loglevel, warning]
    healthcheck:
      test: [CMD, fishmon, health]
      interval: 2m
      timeout: 30s
      start_period: 3m

  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: fishmon
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env, in letters and digits}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which the temporary server of the first start does not answer.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, fishmon]
      interval: 10s
      timeout: 5s
      start_period: 60s

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""] # it holds nothing that is not in the database
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 10s
      timeout: 5s

  # For trials: set EMAIL_URL=smtp://mail:1025, add `--profile mail`, and read it on port 8025.
  mail:
    image: axllent/mailpit:v1.21
    profiles: [mail]
    restart: unless-stopped
    ports:
      - 127.0.0.1:8025:8025
    healthcheck:
      test: [CMD, /mailpit, readyz]
      interval: 30s
      timeout: 5s

volumes:
  data:
  postgres:
