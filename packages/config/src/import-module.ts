/** Loads a user's module. The command's bundle cannot, so there the build puts the one from `main.ts` in its place. */
export const importModule = (url: string): Promise<unknown> => import(/* @vite-ignore */ url)
