import { seeds } from "../e2e/seeds.ts"
import { randomTests } from "./scenario.ts"
import { openSimulatedSites } from "./simulated-sites.ts"

randomTests(seeds(3), openSimulatedSites)
