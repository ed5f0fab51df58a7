FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm run build \
  && npm pack --ignore-scripts \
  && mkdir /app \
  && tar --extract --file postern-*.tgz --directory /app --strip-components 1 \
  && cp package-lock.json .npmrc /app \
  && cd /app \
  && npm pkg delete scripts \
  && npm ci --omit=dev

FROM node:22-bookworm-slim
COPY --from=build /app /app
RUN ln -s /app/bin/postern.mjs /usr/local/bin/postern && install -d -o node -g node -m 700 /data
ENV HOST=0.0.0.0 DATA_DIR=/data
USER node
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=30s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT ?? 3000}/api/health`).then((answer) => process.exit(answer.ok ? 0 : 1))"]
ENTRYPOINT ["postern"]
CMD ["start"]
