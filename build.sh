#!/usr/bin/env bash
# ./build.sh TASK [ARGUMENT...] runs a task of build.cake. With no task, it lists them.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

if ! command -v dotnet >/dev/null; then
    echo "build.sh: the .NET 10 SDK is needed, and dotnet is not on the PATH." >&2
    exit 3
fi

export DOTNET_NOLOGO=1
dotnet tool restore >/dev/null

# Cake would parse a task's own arguments, so they go round it, one a line.
task=${1:-help}
shift || true
case $task in -h | --help) task=help ;; esac
TASK_ARGUMENTS=$(printf '%s\n' "$@") exec dotnet cake build.cake --target="$task"
