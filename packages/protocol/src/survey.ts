/** What a pull with `all` learns of a site before it lists anything. */
export interface ContentSurvey {
  /** The resource types to list. */
  readonly types: ReadonlyArray<string>
  /** The login is known to see all unpublished content. */
  readonly seesUnpublished: boolean
  /** False only where the site has shown that Layout Builder lays out nothing. */
  readonly mayHaveLayouts: boolean
}

/** A language that shows in the site's content, and that could not be read. */
export interface UnreadLanguage {
  /** Null where the site did not name it. */
  readonly code: string | null
  /** A resource type in which it shows. */
  readonly type: string
  /** Its address, where a page gave one on another domain. */
  readonly url?: string
}

/** What `lang: "all"` finds, besides the default language and those that were named. */
export interface FoundLanguages {
  /** As `Language` spells them. */
  readonly read: ReadonlyArray<string>
  readonly unread: ReadonlyArray<UnreadLanguage>
}

/** In a request's `lang`, this asks for every language that the site has. */
export const ALL_LANGUAGES = "all"

/** What could not be read, with the flag that mends it. */
export function unreadLanguageText({ code, type, url }: UnreadLanguage): string {
  if (code === null)
    return `The site did not tell all the languages of ${type}, so translations may be missing. Name each language with --lang CODE.`
  const lacks = `The site has content in the language ${code}, which was not read`
  return url === undefined
    ? `${lacks}: no address serves it. Give its URL prefix or domain with --lang ${code}=PREFIX or --lang ${code}=URL.`
    : `${lacks}: it is on another domain. If that is this site's and may get its login, add --lang ${code}=${url}`
}
