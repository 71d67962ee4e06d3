import * as Command from "@effect/cli/Command"
import { auditCommand } from "./commands/audit.ts"
import { channelsCommand, processorsCommand } from "./commands/channels.ts"
import { cleanCommand } from "./commands/clean.ts"
import { conflictsCommand } from "./commands/conflicts.ts"
import { demoCommand } from "./commands/demo.ts"
import { doctorCommand } from "./commands/doctor.ts"
import { exportCommand } from "./commands/export.ts"
import { filesCommand } from "./commands/files.ts"
import { moduleCommand } from "./commands/module.ts"
import { policyCommand } from "./commands/policy.ts"
import { pullCommand } from "./commands/pull.ts"
import { pushCommand } from "./commands/push.ts"
import { remoteCommand } from "./commands/remote.ts"
import { cancelCommand, resumeCommand, retryCommand } from "./commands/resume.ts"
import { rollbackCommand } from "./commands/rollback.ts"
import { scheduleCommand } from "./commands/schedule.ts"
import { diffCommand, showCommand } from "./commands/show.ts"
import { statusCommand } from "./commands/status.ts"
import { traceCommand } from "./commands/trace.ts"
import { treeCommand } from "./commands/tree.ts"
import { envCommand, runCommand, upCommand } from "./commands/up.ts"
import { usageCommand } from "./commands/usage.ts"
import { watchCommand } from "./commands/watch.ts"
import type { Manual } from "./help.ts"
import { manualOf, withSubcommands } from "./manual.ts"

export const ferry = Command.make("ferry").pipe(
  Command.withDescription(
    "Pulls Drupal content, with all that it depends on, into PostgreSQL, and pushes it into other Drupal sites.",
  ),
  withSubcommands([
    pullCommand,
    pushCommand,
    auditCommand,
    conflictsCommand,
    rollbackCommand,
    statusCommand,
    watchCommand,
    traceCommand,
    resumeCommand,
    retryCommand,
    cancelCommand,
    exportCommand,
    showCommand,
    diffCommand,
    usageCommand,
    treeCommand,
    filesCommand,
    channelsCommand,
    processorsCommand,
    moduleCommand,
    remoteCommand,
    scheduleCommand,
    policyCommand,
    cleanCommand,
    upCommand,
    runCommand,
    doctorCommand,
    envCommand,
    demoCommand,
  ]),
)

/** The build writes this to a file, which is quicker to read than to make. */
export const makeManual = (): Manual => manualOf(ferry.descriptor)
