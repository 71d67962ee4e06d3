import { expect, test } from "vitest"
import { setUp } from "./fixture.ts"
import { assertSetAside, POISONED, poisonedSite } from "./poison.ts"

test("an entity that kills its process every time is set aside, and no other is", async (context) => {
  const { store, fleet, addRemote } = await setUp(context, POISONED)
  await addRemote("site", poisonedSite())
  const codes = [(await fleet.command("pull", "site")).code]
  while (codes.at(-1) === null && codes.length < 10) codes.push((await fleet.command("resume")).code)
  expect(codes).toEqual([null, null, null, null, 3])
  await assertSetAside(store)
})
