# Start it with `docker compose up`, which needs Compose version 2 or later. See docs/deployment.md.
name: swiptlab

x-confined: &confined
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

# Only `setup` reads these. The others carry them so that Compose replaces them on a change.
x-chosen-passwords: &chosen-passwords
  CHOSEN_POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-}
  CHOSEN_REDIS_PASSWORD: ${REDIS_PASSWORD:-}

x-server: &server
  <<: *confined
  restart: unless-stopped
  group_add: ["10001"] # swipt's group, which may read the passwords
  depends_on:
    setup: {condition: service_completed_successfully}

x-swipt: &swipt
  <<: *confined
  image: ${COMPOSE_PROJECT_NAME:-swiptlab}
  pull_policy: never
  init: true
  volumes: ["passwords:/run/swiptlab:ro", "cache:/var/cache/swiptlab"]
  environment:
    <<: *chosen-passwords
    SWIPT_DATABASE_URL: postgresql://swipt@postgres/swipt
    SWIPT_DATABASE_PASSWORD_FILE: /run/swiptlab/postgres
    SWIPT_BROKER_URL: redis://redis:6379/0
    SWIPT_BROKER_PASSWORD_FILE: /run/swiptlab/redis
    SWIPT_LEASE_S: ${SWIPT_LEASE_S:-}
    SWIPT_UNIT_TIMEOUT_S: ${SWIPT_UNIT_TIMEOUT_S:-}
    SWIPT_MAX_TRIES: ${SWIPT_MAX_TRIES:-}
    SWIPT_MAX_QUEUED_JOBS: ${SWIPT_MAX_QUEUED_JOBS:-}
    SWIPT_MAX_JSON_BYTES: ${SWIPT_MAX_JSON_BYTES:-}
    SWIPT_MAX_UPLOAD_BYTES: ${SWIPT_MAX_UPLOAD_BYTES:-}
    SWIPT_LOG_LEVEL: ${SWIPT_LOG_LEVEL:-}

# Uploads, answers and backups wait in /tmp, which must therefore be on disk.
x-tmp-on-disk: &tmp-on-disk
  tmpfs: []
  volumes: ["passwords:/run/swiptlab:ro", "cache:/var/cache/swiptlab", "tmp:/tmp"]

x-after-migration: &after-migration
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

services:
  setup:
    <<: *swipt
    build: . # for every service that runs swipt
    pull_policy: build # Otherwise the image of an earlier checkout would run.
    command: [python, -m, swipt_cli.stack.compose, /run/swiptlab]
    network_mode: none
    volumes: ["passwords:/run/swiptlab", "cache:/var/cache/swiptlab"]

  postgres:
    <<: *server
    image: postgres:16-bookworm
    user: postgres
    # The image sets the password only in an empty volume, so set it at every later start too.
    # The keepalives free the connections and locks of a client that has silently gone.
    command:
      - bash
      - -ceo
      - pipefail
      - |
        if [ -s "$$PGDATA/PG_VERSION" ]; then
          sed "s/'/''/g; s/.*/ALTER ROLE swipt PASSWORD '&'/" "$$POSTGRES_PASSWORD_FILE" |
            postgres --single -c exit_on_error=on -c log_min_error_statement=panic postgres >/dev/null
        fi
        exec docker-entrypoint.sh postgres -c max_connections=300 -c tcp_user_timeout=20s \
          -c tcp_keepalives_idle=10 -c tcp_keepalives_interval=2 -c tcp_keepalives_count=5 \
          -c client_connection_check_interval=5s
    environment:
      <<: *chosen-passwords
      POSTGRES_USER: swipt
      POSTGRES_PASSWORD_FILE: /run/swiptlab/postgres
    volumes: ["database:/var/lib/postgresql/data", "passwords:/run/swiptlab:ro"]
    tmpfs: [/tmp, "/var/run/postgresql:uid=999,gid=999"]
    shm_size: 256m # Parallel queries and vacuums outgrow Docker's 64 MB.
    stop_grace_period: 1m
    healthcheck:
      # Over TCP, because the image's first-run server listens only on its socket.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, swipt]
      interval: 3s
      start_period: 5m

  redis:
    <<: *server
    image: redis:7-bookworm
    user: redis
    # On the command line, every user of the host could read the password.
    command:
      - sh
      - -ce
      - |
        sed 's/[\\"]/\\&/g; s/.*/requirepass "&"/' /run/swiptlab/redis >/tmp/redis.conf
        exec redis-server /tmp/redis.conf --maxmemory-policy noeviction --save "" --tcp-keepalive 15
    environment: *chosen-passwords
    volumes:
      - passwords:/run/swiptlab:ro
      # Otherwise each `down` would leave the image's unnamed volume behind.
      - {type: tmpfs, target: /data}
    healthcheck:
      test: [CMD-SHELL, "REDISCLI_AUTH=$$(cat /run/swiptlab/redis) redis-cli ping | grep -q PONG"]
      interval: 3s
      start_period: 1m

  migrate:
    <<: [*tmp-on-disk, *swipt]
    command: [swipt, migrate]
    depends_on:
      postgres: {condition: service_healthy}

  api:
    <<: [*tmp-on-disk, *swipt, *after-migration]
    command: [swipt, api, --host, 0.0.0.0, --port, "8000", --compose-port, "${SWIPT_PORT:-8000}"]
    ports: ["${SWIPT_PORT:-8000}:8000"]
    healthcheck:
      # Not through a proxy, which Docker may name in the environment.
      test:
        - CMD
        - python
        - -c
        - |
          from http.client import HTTPConnection
          api = HTTPConnection("127.0.0.1", 8000, timeout=3)
          api.request("GET", "/healthz")
          assert api.getresponse().status == 200
      interval: 10s
      start_period: 2m

  worker:
    <<: [*swipt, *after-migration]
    command: [swipt, worker, --concurrency, "2"]
    healthcheck:
      test: [CMD, swipt, worker, --check]
      interval: 60s
      start_period: 2m

volumes:
  database:
  passwords:
  cache:
  tmp:
