import { posix } from "node:path"
import fc from "fast-check"
import { expect, test } from "vitest"
import { fileNameOf } from "#delivery/file-names"

test.for([
  ["public://maps/Übersicht 1.pdf", "maps/Übersicht 1.pdf"],
  ["private://a.pdf", "private.files/a.pdf"],
  ["public://private.files/a.pdf", "private.files/a~7.pdf"],
  ["public://../../a.txt", "__/__/a~7.txt"],
  ["public:///a\\b:c.txt", "_/a_b_c~7.txt"],
  ["public://.htaccess", "_htaccess~7"],
  ["public://a.php.png", "a_php~7.png"],
  ["public://NUL.txt", "_NUL~7.txt"],
  ["public://a~5.png", "a~5~7.png"],
  [`public://${"ü".repeat(200)}.png`, `${"ü".repeat(107)}_~7.png`],
])("%s is written as %s", ([uri, name]) => expect(fileNameOf(uri, 7, false)).toBe(name))

test("any URI gives a short path that stays in its folder", () => {
  const piece = fc.oneof(
    fc.constantFrom("/", "..", ".", "\\", "\0", "public://", "é".repeat(150)),
    fc.fullUnicodeString(),
  )
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const name = fileNameOf(pieces.join(""), Number.MAX_SAFE_INTEGER, true)
      expect(posix.resolve("/out", name)).toBe(`/out/${name}`)
      for (const segment of name.split("/")) expect(Buffer.byteLength(segment)).toBeLessThanOrEqual(255)
    }),
  )
})
