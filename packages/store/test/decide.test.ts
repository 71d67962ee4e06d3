import { describe, expect, test } from "vitest"
import { decide } from "#store/content/decide"
import type { EntityWrite, Reference, Served, StoredEntity, Translation, Version } from "#store/content/model"

const version = (changed: number, revision = 1, sourceTime = 1, localTime = 1): Version => [
  changed,
  revision,
  sourceTime,
  localTime,
]

const saver = { pullId: 9, remoteId: 1, keepRevisions: undefined }
const served = (langcode: string, stamp = "s1", at = version(1)): Served => ({ langcode, stamp, version: at })
const reference = (more: Partial<Reference> = {}): Reference => ({
  ...{ field: "body", delta: 0, via: "text_link", uuid: "target", id: 5, state: "resolved" },
  ...{ meta: "{}", locator: "/about", owned: false, config: false, ...more },
})
const translation = (langcode: string, label: string, more: Partial<Translation> = {}): Translation => ({
  ...{ langcode, label, attributes: JSON.stringify({ title: label }), relationships: "{}", references: [] },
  ...more,
})
const [en, de] = [translation("en", "Ferry"), translation("de", "Fähre")]
const [newEn, newDe] = [translation("en", "Boat"), translation("de", "Boot")]
const tagged = (...ids: Array<string>): Translation => ({
  ...en,
  relationships: JSON.stringify({ tags: ids.map((id) => ({ type: "tag", id })) }),
})
const [body, otherBody] = [
  { sha256: "aa", size: 1 },
  { sha256: "bb", size: 2 },
]
const file = (fileVersion: string, given: typeof body | null) => ({
  file: { uri: "public://a", version: fileVersion, body: given },
})

const write = (more: Partial<EntityWrite> = {}): EntityWrite => ({
  ...{ uuid: "u", type: "node--page", entityType: "node", draft: false, copied: null, file: null },
  ...{ translations: [en], languages: { "": served("en") }, ...more },
})
const stored = (more: Partial<StoredEntity> = {}): StoredEntity => ({
  ...{ id: 1, uuid: "u", revision: 3, remoteId: 1, draft: false, removed: false, revisionPull: 8, overtaken: false },
  ...{ seen: { "": served("en") }, fileVersion: null, body: null, translations: [en], ...more },
})
const both = { translations: [en, de], seen: { "": served("en"), de: served("de") } }
const over = (asked: Partial<EntityWrite>, before: Partial<StoredEntity> = {}) =>
  decide(write(asked), stored(before), saver)

const NEW_REVISION = { change: "updated", announce: "updated", revision: 4, isNewRevision: true, dropped: [] }
const IN_PLACE = { revision: 3, isNewRevision: false }
const RELINKED = { ...IN_PLACE, change: "unchanged", announce: "relinked" }

describe("an entity that the store lacks", () => {
  test("is created as revision 1, with the default language's label", () => {
    const asked = write({ translations: [de, en], languages: { ...both.seen, fr: null }, ...file("v1", body) })
    expect(decide(asked, undefined, saver)).toEqual({
      ...{ write: asked, change: "created", announce: "created", revision: 1, isNewRevision: true },
      ...{ seen: both.seen, label: "Ferry", body, whole: [de, en], relinked: [], dropped: [] },
      ...{ elsewhere: {}, droppedParts: [] },
    })
  })

  test("takes the first label if the default language is not served, and none without a translation", () => {
    expect(decide(write({ translations: [de], languages: { de: served("de") } }), undefined, saver)?.label).toBe(
      "Fähre",
    )
    expect(decide(write({ translations: [], languages: {} }), undefined, saver)?.label).toBeNull()
  })

  test("is not announced as a draft", () => {
    expect(decide(write({ draft: true }), undefined, saver)).toMatchObject({
      change: "created",
      announce: null,
      body: null,
    })
  })
})

test.each<[string, Partial<EntityWrite>, Partial<StoredEntity>]>([
  ["the same content", {}, {}],
  ["the same JSON, spelled differently", { translations: [{ ...en, attributes: '{ "title": "Ferry" }' }] }, {}],
  ["a later read with the same stamp", { languages: { "": served("en", "s1", version(1, 1, 2)) } }, {}],
  ["a draft of a stored entity", { draft: true, translations: [newEn] }, {}],
  ["no translations", { translations: [] }, {}],
  ["an entity that an overlapping pull removed", { translations: [newEn] }, { removed: true, overtaken: true }],
  ["a skipped body of the same file version", file("v1", null), { fileVersion: "v1", body }],
  ["only the body of another file version", { translations: [], ...file("v1", body) }, { fileVersion: "v2" }],
])("nothing is written for %s", (_, asked, before) => expect(over(asked, before)).toBeNull())

describe("an edit", () => {
  test("makes a revision, which keeps the languages that were not asked for", () => {
    expect(over({ translations: [newEn] }, both)).toMatchObject({
      ...NEW_REVISION,
      label: "Boat",
      whole: [newEn, de],
      seen: both.seen,
    })
  })

  test.each<[string, Partial<EntityWrite>, Partial<StoredEntity>, Array<Translation>]>([
    ["a new translation", { translations: [en, de], languages: both.seen }, {}, [en, de]],
    ["a translation that is gone", { languages: { "": served("en"), de: null } }, both, [en]],
    ["one language in place of another", { translations: [de], languages: { "": served("de") } }, {}, [de]],
    ["another target", { translations: [tagged("b")] }, { translations: [tagged("a")] }, [tagged("b")]],
    ["a further target", { translations: [tagged("a", "b")] }, { translations: [tagged("a")] }, [tagged("a", "b")]],
    ["other bytes under the same file version", file("v1", otherBody), { fileVersion: "v1", body }, [en]],
  ])("may be %s", (_, asked, before, whole) => expect(over(asked, before)).toMatchObject({ ...NEW_REVISION, whole }))

  test("may be the last digit of a number beyond 2^53", () => {
    const holding = (digits: string) => ({ translations: [{ ...en, attributes: `{"n":${digits}}` }] })
    expect(over(holding("9007199254740993"), holding("9007199254740992"))).toMatchObject(NEW_REVISION)
  })

  test("rewrites the revision that the same pull made", () => {
    expect(over({ translations: [newEn] }, { ...both, revisionPull: saver.pullId })).toMatchObject({
      ...{ ...IN_PLACE, change: "updated", announce: "updated" },
      ...{ whole: [newEn, de], relinked: [], dropped: ["en", "de"] },
    })
  })
})

test("a completed draft counts as created, in the same revision, edited or not", () => {
  const created = { ...IN_PLACE, change: "created", announce: "created" }
  expect(over({}, { draft: true })).toMatchObject({ ...created, whole: [] })
  expect(over({ translations: [newEn] }, { draft: true })).toMatchObject({
    ...created,
    whole: [newEn],
    dropped: ["en"],
  })
})

test("a removed entity is restored, with a new revision only if it was edited", () => {
  const restored = { change: "created", announce: "restored" }
  expect(over({}, { removed: true })).toMatchObject({ ...IN_PLACE, ...restored })
  expect(over({ translations: [newEn] }, { removed: true })).toMatchObject({ ...NEW_REVISION, ...restored })
})

describe("a change that is no edit stays in the revision", () => {
  test.each([
    ["a", "missing"],
    ["missing", "a"],
  ])("the target %s is now served as %s", (before, now) => {
    expect(over({ translations: [tagged(now)] }, { translations: [tagged(before)] })).toMatchObject({
      ...RELINKED,
      whole: [tagged(now)],
      relinked: [],
      dropped: ["en"],
    })
  })

  test.each<[string, Array<Reference>]>([
    ["a reference is resolved", [reference({ id: null, state: "pending" })]],
    ["a reference is found", []],
  ])("%s", (_, references) => {
    const linked = { ...en, references: [reference()] }
    expect(over({ translations: [linked] }, { translations: [{ ...en, references }] })).toMatchObject({
      ...RELINKED,
      whole: [],
      relinked: [linked],
      dropped: [],
    })
  })

  test("a skipped body arrives, even without translations", () => {
    expect(over({ translations: [], ...file("v1", body) }, { fileVersion: "v1" })).toMatchObject({
      ...RELINKED,
      body,
      whole: [],
    })
  })

  test("the body of an older file version is let go", () => {
    expect(over(file("v2", null), { fileVersion: "v1", body })).toMatchObject({ ...RELINKED, body: null })
  })

  test("a new stamp or another remote is noted, and not announced", () => {
    const noted = { ...IN_PLACE, change: "unchanged", announce: null, whole: [], relinked: [], dropped: [] }
    const languages = { "": served("en", "s2") }
    expect(over({ languages })).toMatchObject({ ...noted, seen: languages })
    expect(over({}, { remoteId: 2 })).toMatchObject(noted)
  })
})

test("a failed lookup keeps the link that it found before, and only that", () => {
  const failed = (locator: string) => reference({ locator, uuid: null, id: null, state: "failed" })
  const failedFetch = reference({ id: null, state: "failed" })
  const decision = over(
    { translations: [{ ...newEn, references: [failed("/about"), failed("/other"), failedFetch] }] },
    {
      translations: [
        { ...en, references: [reference(), reference({ locator: "/other", id: null, state: "pending" })] },
      ],
    },
  )
  expect(decision?.whole[0]?.references).toEqual([reference(), failed("/other"), failedFetch])
})

describe("where pulls overlap", () => {
  const theirs = { seen: { "": served("en", "s1", version(5, 5, 5, 5)) }, overtaken: true }
  const readAt = (at: Version) => ({ translations: [newEn], languages: { "": served("en", "s2", at) } })

  test.each([
    ["changed", version(4, 9, 9, 9), version(6, 1, 1, 1)],
    ["the revision", version(5, 4, 9, 9), version(5, 6, 1, 1)],
    ["the source's clock", version(5, 5, 4, 9), version(5, 5, 6, 1)],
    ["our clock", version(5, 5, 5, 4), version(5, 5, 5, 6)],
  ])("%s decides before all that follows it", (_, older, newer) => {
    expect(over(readAt(older), theirs)).toBeNull()
    expect(over(readAt(newer), theirs)).toMatchObject(NEW_REVISION)
  })

  test("an equal version is written, and so is an older one if no other pull wrote meanwhile", () => {
    expect(over(readAt(version(5, 5, 5, 5)), theirs)).toMatchObject(NEW_REVISION)
    expect(over(readAt(version(1)), { ...theirs, overtaken: false })).toMatchObject(NEW_REVISION)
  })

  test("only the older translation is left out", () => {
    const asked = { translations: [newEn, newDe], languages: both.seen }
    const seen = { ...both.seen, ...theirs.seen }
    expect(over(asked, { ...both, ...theirs, seen })).toMatchObject({
      ...NEW_REVISION,
      whole: [newDe, en],
      label: "Ferry",
      seen,
    })
  })

  test("a copied translation is left out once its revision is no longer the current one", () => {
    const copiedFrom = (revision: number) =>
      over(
        {
          translations: [newEn, newDe],
          languages: both.seen,
          copied: { from: stored({ revision }), langcodes: ["de"] },
        },
        both,
      )
    expect(copiedFrom(3)?.whole).toEqual([newEn, newDe])
    expect(copiedFrom(2)?.whole).toEqual([newEn, de])
  })
})
