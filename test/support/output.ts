import { vi } from "vitest"

/** What the product has written since these were last emptied. */
export const output = { stdout: "", stderr: "" }

/** Keeps the progress and results of in-process commands out of the test report, until mocks are restored. */
export function captureOutput(): void {
  for (const name of ["stdout", "stderr"] as const) {
    output[name] = ""
    vi.spyOn(process[name], "write").mockImplementation((text, ...rest) => {
      output[name] += String(text)
      rest.find((argument) => typeof argument === "function")?.()
      return true
    })
  }
}
