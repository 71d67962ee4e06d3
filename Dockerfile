FROM node:22-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build -- --command-only

FROM node:22-slim
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --omit=dev --omit=optional --ignore-scripts --no-audit --no-fund && npm cache clean --force
COPY --from=build /app/dist ./dist
# A new volume takes the owner of the folder that it is mounted on.
RUN ln -s /app/dist/ferry.js /usr/local/bin/ferry && install -d -o 1000 -g 1000 /data /data/files /data/console
ENV NODE_ENV=production FERRY_DATA_DIR=/data
# The image's user "node", by number so that Kubernetes can tell that it is not root.
USER 1000:1000
ENTRYPOINT ["ferry"]
CMD ["up"]
