import { htmlReply, type Interceptor, type Reply } from "./http.ts"

const notDrupal = (status: number, title: string, headers: Reply["headers"]): Reply => ({
  ...htmlReply(status, title),
  headers: { "content-type": "text/html", ...headers },
})

/** A web server's own password. Like a well set up one, it keeps the header from Drupal. */
export const password =
  (user: string, secret: string): Interceptor =>
  ({ headers }) => {
    if (headers.authorization !== `Basic ${Buffer.from(`${user}:${secret}`).toString("base64")}`)
      return notDrupal(401, "Authorization Required", { "www-authenticate": 'Basic realm="Staging"' })
    delete headers.authorization
    return undefined
  }

/** A CDN that sends a browser challenge to every request without this header. */
export const challenge =
  (header: string, value: string): Interceptor =>
  ({ headers }) =>
    headers[header.toLowerCase()] === value
      ? undefined
      : notDrupal(403, "Just a moment...", { "cf-mitigated": "challenge", server: "cloudflare" })
