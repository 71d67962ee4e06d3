import { execFileSync } from "node:child_process"
import { writeFileSync } from "node:fs"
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

/** A private authority in `folder`, which signs and revokes certificates. */
export function makeAuthority(folder: string, name: string) {
  const openssl = (command: string) => execFileSync("openssl", command.split(" "), { cwd: folder, stdio: "pipe" })
  const request = (file: string, subject: string) =>
    `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=${subject} -out ${file}.crt -keyout ${file}.key`
  openssl(request(name, name))
  return {
    cert: join(folder, `${name}.crt`),
    sign(subject: string) {
      const extensions = `-addext subjectAltName=DNS:${subject} -addext basicConstraints=CA:FALSE`
      openssl(`${request(subject, subject)} -CA ${name}.crt -CAkey ${name}.key ${extensions}`)
      return { cert: join(folder, `${subject}.crt`), key: join(folder, `${subject}.key`) }
    },
    /** Writes a list that revokes the certificates of these subjects. */
    revoke(list: string, ...subjects: Array<string>) {
      writeFileSync(join(folder, "index"), "")
      writeFileSync(join(folder, "ca.cnf"), "[ca]\ndefault_ca=own\n[own]\ndatabase=index\ndefault_md=sha256\n")
      const ca = `ca -config ca.cnf -cert ${name}.crt -keyfile ${name}.key`
      for (const subject of subjects) openssl(`${ca} -revoke ${subject}.crt`)
      openssl(`${ca} -gencrl -crldays 2 -out ${list}`)
    },
  }
}
