# Put POSTGRES_PASSWORD and APP_SECRET in .env, each from `openssl rand -hex 32`, then: docker compose up --detach
services:
  postern:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    ports:
      - 127.0.0.1:3000:3000
    env_file: .env
    environment:
      HOST: 0.0.0.0
      PORT: 3000
      DATA_DIR: /data
      DATABASE_URL: postgres://postern:${POSTGRES_PASSWORD:?set it in .env}@postgres/postern
      APP_SECRET: ${APP_SECRET:?set it in .env}
    volumes:
      - postern:/data
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: postern
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, postern]
      interval: 2s
      retries: 30

volumes:
  postern:
  postgres:
