// Baseline: the fewest requests, and nothing stored. Arguments: the site's URL and its content model.
import { crawl } from "./crawl.ts"

let created = 0
const requests = await crawl(process.argv[2], () => created++, process.argv[3])
console.log(JSON.stringify({ created, requests }))
