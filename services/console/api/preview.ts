import * as HttpServerResponse from "@effect/platform/HttpServerResponse"
import type { Preview } from "#audit/preview"

export const previewResponse = ({ bytes, type }: Preview): HttpServerResponse.HttpServerResponse =>
  HttpServerResponse.uint8Array(bytes, {
    contentType: type,
    headers: { "content-security-policy": "default-src 'none'; sandbox", "cache-control": "private, max-age=3600" },
  })
