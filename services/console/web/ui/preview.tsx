import type { VNode } from "preact"
import { useState } from "preact/hooks"

/** A small image, or `fallback` where the server has none to show. */
export function Preview({ src, fallback = null }: { src: string; fallback?: VNode | null }): VNode | null {
  const [failed, setFailed] = useState<string>()
  if (failed === src) return fallback
  return <img key={src} class="preview" src={src} alt="" loading="lazy" onError={() => setFailed(src)} />
}
