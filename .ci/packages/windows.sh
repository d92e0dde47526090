# Sourced by check-packages: the MSI and the zip for Windows, under Wine.

msi=$(echo "$packages"/quant-*.msi)
home="$drive/Program Files/Quant"
lab="$drive/Lab #2 (ГХ)"
menu() { find "$drive" -path "*/Start Menu/Programs/Quant.lnk"; }
service_key='HKLM\SYSTEM\CurrentControlSet\Services\Quant'
next_product='{11111111-2222-3333-4444-666666666666}'
language=()

# Runs a Windows program. Its output goes to files, since Wine's daemons would keep a pipe open.
win() {
    timeout 600 env "${language[@]}" wine "$@" </dev/null >"$work/out" 2>"$work/err"
}

must() {
    win "$@" || fail "exit $? from $*: $(cat "$work/out" "$work/err"; tail -n 20 "$lab"/state/logs/* 2>&1)"
}

must_in_russian() {
    local language=("LOCPATH=$work/locales" LC_ALL=ru_RU.UTF-8)
    must "$@"
}

system_path() {
    must reg query 'HKLM\SYSTEM\CurrentControlSet\Control\Session Manager\Environment' /v PATH
    tr -d '\r' <"$work/out" | sed 's/;*$//'
}

# Drops the example with the sample's name $1, and waits for its result.
deliver() {
    sed "s/SIMULATED-01/$1/" "$examples/service/in/simulated-run.csv" >"$lab/in/$1.csv"
    await "delivery of $1" grep -rF "${delivered/SIMULATED-01/$1}" "$lab/out"
}

# Runs the commands of step $1 for Windows in the manual, in the folder $2, up to the first that fails.
manual_step() {
    awk -v step="$1." '
        /^[0-9]\. / { wanted = $1 == step }
        /```/ { inside = wanted && /bat/; next }
        inside { sub(/^ */, ""); sub(/^quant/, "call quant"); print $0 "\r\nif errorlevel 1 exit /b %errorlevel%\r" }
    ' docs/install.md >"$drive/step.cmd"
    (cd "$2" && win cmd /c 'C:\step.cmd')
}

mkdir "$WINEPREFIX"
wineserver -p </dev/null >/dev/null 2>&1
# The first program boots Wine. "wineboot" would boot it again, and two service managers would each know only some services.
must winecfg -v win10
path_before=$(system_path)

must msiexec /i "$msi" /qn
system_path >"$work/path"
has "$work/path" ';C:\Program Files\Quant\bin'
has "$(menu)" 'C:\Program Files\Quant\Workbench.cmd'
has "$home/runtime/legal/java.base/LICENSE" 'CLASSPATH'
unzip -q "$packages"/quant-*-windows-x64.zip -d "$work/zip"
diff -r "$work"/zip/quant-* "$home" || fail "the zip is not the same as what the MSI installs"
ok "the MSI installs, with quant on the PATH and in the Start menu"

cp "$examples/cortisol.csv" "$drive"
JAVA_HOME='C:\nowhere' must cmd /c quant selftest
has "$work/out" 'PASSED: all'
QUANT_OPTS='-Xshare:on -XX:+UseG1GC' must cmd /c quant run 'C:\cortisol.csv' --lang ru
has "$work/out" 'SIMULATED-01  cortisol  96,9 ± 7,4  ng/mL  95 %      добавки  норма'
ok "selftest passes, a Russian run is UTF-8, and the class archive fits"

# An unpacked zip, in a folder whose name cmd might trip on.
odd="$drive/Program Files (x86)/Квант & Co"
mv "$work"/zip/quant-* "$odd"
# Java itself starts from there only on a Russian Windows.
mkdir "$work/locales"
localedef -i ru_RU -f UTF-8 "$work/locales/ru_RU.UTF-8"
(cd "$odd/bin" && QUANT_OPTS=-Xshare:off must_in_russian cmd /c '.\quant.cmd' run '..\examples\cortisol.csv')
has "$work/out" "$result"
rm -r "$odd/runtime"
(cd "$odd/bin" && JAVA_HOME='"C:\no (such) & Java"' win cmd /c '.\quant.cmd' --version) && fail "a wrong JAVA_HOME passed" || [ $? = 3 ]
has "$work/err" 'JAVA_HOME is "C:\no (such) & Java", which has no bin\java.exe'
(cd "$odd/bin" && JAVA_HOME='C:\Program Files\Quant\runtime' QUANT_OPTS=-Xshare:off must cmd /c '.\quant.cmd' --version)
has "$work/out" 'Quant '
ok "the zip runs from a path with spaces, brackets and Cyrillic, and a wrong JAVA_HOME is named"

configure "$lab"
(cd "$lab" && must cmd /c quant service install service.yaml)
deliver SIMULATED-11
must net stop Quant
(cd "$lab" && win cmd /c quant status service.yaml --format json) || true
grep -Eq '"running" ?: ?false' "$work/out" || fail "the service still runs: $(cat "$work/out")"
must net start Quant
deliver SIMULATED-12
[ "$(head -c 15 "$lab/state/quant.db")" = 'SQLite format 3' ] || fail "the service has no database"
ok "the Windows service delivers, stops and starts"

# Windows sets this property when an upgrade removes the old release. Wine does not, so the two halves are run apart.
echo "the lab's own" >"$home/plugins/notes.txt"
must msiexec /x "$msi" /qn "UPGRADINGPRODUCTCODE=$next_product"
must msiexec /i "$msi" /qn
# Wine's removal leaves an empty entry in the PATH, at which its cmd goes astray.
export WINEPATH='C:\Program Files\Quant\bin'
deliver SIMULATED-13
[ "$(grep -rh SIMULATED-11 "$lab/out" | wc -l)" = 1 ] || fail "a result was sent twice"
must cmd /c quant service remove
! win reg query "$service_key" || fail "the service was not removed"
ok "an upgrade keeps the service and its state, and the service can be removed"

# The same files under a higher version are the next release.
cp "$msi" "$work/next.msi"
msibuild "$work/next.msi" -s Quant Quant 'x64;1033' '{11111111-2222-3333-4444-555555555555}'
msibuild "$work/next.msi" -q "UPDATE Property SET Value = '$next_product' WHERE Property = 'ProductCode'" \
    -q "UPDATE Property SET Value = '99.0.0' WHERE Property = 'ProductVersion'"
must msiexec /i "$work/next.msi" /qn
must reg query 'HKLM\Software\Microsoft\Windows\CurrentVersion\Uninstall' /s
[ "$(awk '/DisplayVersion/ { print $3 }' "$work/out" | tr -d '\r')" = 99.0.0 ] || fail "not one release: $(cat "$work/out")"
ok "the next release replaces this one"

# Workbench.cmd is what the Start menu runs.
wine cmd /c 'C:\Program Files\Quant\Workbench.cmd' --no-browser 'C:\cortisol.csv' </dev/null >"$work/windows-open.log" 2>&1 &
check_workbench "$work/windows-open.log"
# Wine detaches Java from the script that started it, so both are found by the log that they write to.
kill -9 $(find /proc/[0-9]*/fd/1 -lname "$work/windows-open.log" 2>/dev/null | cut -d/ -f3)
wait $! 2>/dev/null || true
ok "the workbench shows its first page, and gives a PDF"

.ci/check-windows-files "$home"
ok "it respects other programs' files, and prints rightly in a console window"

manual_step 2 "$drive" || fail "step 2 of the manual: $(cat "$work/out" "$work/err")"
manual_configuration >"$drive/Quant/service.yaml"
for step in 3 4; do
    manual_step $step "$drive/Quant" || fail "step $step of the manual: $(cat "$work/out" "$work/err")"
done
await "first delivery" grep -rF "$delivered" "$drive/Quant/out"
# "quant status" exits with 1, since a result is held.
manual_step 5 "$drive/Quant" || [ $? = 1 ] || fail "step 5 of the manual: $(cat "$work/out" "$work/err")"
grep -Eq '^held +1,' "$work/out" || fail "not one result is held: $(cat "$work/out")"
ok "the manual's steps lead to a first delivery"

must msiexec /x "$work/next.msi" /qn
! win reg query "$service_key" || fail "the service outlived the package"
[ "$(cd "$home" && find . -type f)" = ./plugins/notes.txt ] || fail "left by the removal: $(find "$home" -type f)"
[ -z "$(menu)" ] && [ "$(system_path)" = "$path_before" ] || fail "the Start menu or the PATH still has Quant"
for kept in "$drive"/Quant/{service.yaml,state/quant.db} "$drive"/users/*/Quant/store/quant.db; do
    [ -s "$kept" ] || fail "the removal took $kept"
done
ok "a removal takes the program and its service, and keeps the lab's data"
