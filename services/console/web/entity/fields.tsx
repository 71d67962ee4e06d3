import { Download } from "lucide-preact"
import type { VNode } from "preact"
import type { JsonObject } from "#protocol/json"
import type { StoredEntity } from "#store/browse/entity"
import { entityPath } from "../data/address.ts"
import { size } from "../format.ts"
import { Translation } from "./translation.tsx"
import { Value } from "./value.tsx"

/** Drupal's bookkeeping fields. They come first in a document, and would push the content out of sight. */
const BOOKKEEPING =
  /^(drupal_internal__|revision_|content_translation_|parent_(id|type|field_name)$|(default_)?langcode$|(status|created|changed|promote|sticky|weight|behavior_settings)$)/

function Attributes({ of }: { of: JsonObject }): VNode {
  const entries = Object.entries(of)
  const content = entries.filter(([name]) => !BOOKKEEPING.test(name))
  const bookkeeping = entries.filter(([name]) => BOOKKEEPING.test(name))
  return (
    <>
      {content.length > 0 && <Value of={Object.fromEntries(content)} />}
      {bookkeeping.length > 0 && (
        <>
          <h3 class="band">Status, dates and the source's IDs</h3>
          <Value of={Object.fromEntries(bookkeeping)} />
        </>
      )}
    </>
  )
}

export const Fields = ({ stored }: { stored: StoredEntity }): VNode => (
  <Translation stored={stored}>
    {({ attributes }, { file, revision }) => (
      <>
        {file && (
          <div class="toolbar">
            <a class="button" href={`/api${entityPath(stored.uuid, "/file", { revision })}`} download>
              <Download /> Download
            </a>
            <p class="facts">
              <span>{size(file.size)}</span>
              <span>
                SHA-256 <span class="literal">{file.sha256}</span>
              </span>
            </p>
          </div>
        )}
        <Attributes of={attributes} />
      </>
    )}
  </Translation>
)
