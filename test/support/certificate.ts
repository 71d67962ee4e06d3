import { execFileSync } from "node:child_process"
import { join } from "node:path"

export function hasOpenssl(): boolean {
  try {
    return execFileSync("openssl", ["version"]).length > 0
  } catch {
    return false
  }
}

/** A self-signed certificate for localhost or other `names`, which is its own authority. */
export function makeCertificate(folder: string, name: string, names = "DNS:localhost"): { cert: string; key: string } {
  const [cert, key] = [join(folder, `${name}.crt`), join(folder, `${name}.key`)]
  const request = `req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=localhost -addext subjectAltName=${names}`
  execFileSync("openssl", [...request.split(" "), "-out", cert, "-keyout", key], { stdio: "ignore" })
  return { cert, key }
}
