import { ExternalLink } from "lucide-preact"
import type { VNode } from "preact"
import type { EntityUrls } from "#ledger/timeline/urls"

/** A link that leaves the console. A site had a say in its address, so only http and https are followed. */
export const SiteLink = ({ url, label }: { url: string | null | undefined; label: string }): VNode | null =>
  url && /^https?:\/\//i.test(url) ? (
    <a class="site-link" href={url} title={url} target="_blank" rel="noreferrer">
      {label} <ExternalLink />
    </a>
  ) : null

/** An entity on both sites. */
export const SiteLinks = ({ of }: { of: Partial<EntityUrls> }): VNode => (
  <span class="site-links">
    <SiteLink url={of.sourceUrl} label="Source" />
    <SiteLink url={of.destinationUrl} label="Destination" />
  </span>
)
