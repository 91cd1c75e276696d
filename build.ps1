# ./build.ps1 TASK [ARGUMENT...] runs a task of build.cake. With no task, it lists them.
$ErrorActionPreference = 'Stop'
$task = if ($args.Count -gt 0) { $args[0] } else { 'help' }

Push-Location $PSScriptRoot
try {
    $env:DOTNET_NOLOGO = '1'
    dotnet tool restore | Out-Null
    if ($LASTEXITCODE -ne 0) { exit $LASTEXITCODE }

    # Cake would parse a task's own arguments, so they go round it, one a line.
    $env:TASK_ARGUMENTS = ($args | Select-Object -Skip 1) -join "`n"
    dotnet cake build.cake "--target=$task"
    exit $LASTEXITCODE
}
finally {
    $env:TASK_ARGUMENTS = $null
    Pop-Location
}
