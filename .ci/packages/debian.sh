# Sourced by check-packages: the Debian package and the tar.

deb=$(echo "$packages"/quant_*.deb)
tree=$work/debian
dpkg-deb -R "$deb" "$tree"
home=$tree/opt/quant

[ "$(find "$tree" -type l -printf '%P %l')" = 'usr/bin/quant /opt/quant/bin/quant' ] || fail "links: $(find "$tree" -type l)"
[ -z "$(find "$tree" ! -perm -o+r -o ! -type l -perm /go+w)" ] || fail "a file of the package has the wrong mode"
has "$home/runtime/legal/java.base/LICENSE" 'CLASSPATH'
tar -xzf "$packages"/quant-*-linux-x64.tar.gz -C "$work"
diff -r "$work"/quant-* "$home" || fail "the tar is not the same as the package"

# Each library that a program of the package names is in the package, or in one that it depends on.
dpkg-deb -f "$deb" Depends | tr , '\n' | awk '{ print $1 }' | xargs dpkg -L >"$work/provided"
find "$home" -name '*.so' | tee -a "$work/provided" | xargs objdump -p "$home/runtime/bin/java" | awk '$1 == "NEEDED" { print $2 }' |
    sort -u >"$work/needed"
has "$work/needed" libc.so.6
while read -r library; do
    has "$work/provided" "/$library"
done <"$work/needed"

quietly desktop-file-validate "$tree/usr/share/applications/quant.desktop"
[ ! -s "$work/out" ] || fail "$(cat "$work/out")"
sed "s|/opt/quant|$home|" "$tree/lib/systemd/system/quant.service" >"$work/quant.service"
quietly systemd-analyze verify "$work/quant.service"
ok "the Debian package has no stray link, declares its libraries, and has a sound unit and menu entry"

mkdir "$work/tools"
for tool in cksum dirname locale ls mkdir mv readlink rm; do
    ln -s "$(command -v $tool)" "$work/tools"
done
quant=(env -i "PATH=$work/tools" "HOME=$work" JAVA_HOME=/nonexistent "$home/bin/quant")
quietly "${quant[@]}" run "$examples/cortisol.csv"
has "$work/out" "$result"
[ -s "$(echo "$home"/lib/quant-*.jsa)" ] || fail "the package's Java made no class archive"

"${quant[@]}" open --no-browser "$examples/cortisol.csv" --workspace "$work/workspace" >"$work/debian-open.log" 2>&1 &
check_workbench "$work/debian-open.log"
has "/proc/$!/maps" "$home/lib/native/libsqlitejdbc.so"
! grep /jvm/ "/proc/$!/maps" || fail "the package uses a file of this machine's Java"
kill $!

configure "$work/lab"
cp "$examples/service/in/simulated-run.csv" "$work/lab/in"
"${quant[@]}" watch "$work/lab/service.yaml" --once 2>"$work/watch.log" || fail "$(cat "$work/watch.log")"
has "$(echo "$work"/lab/out/*.csv)" "$delivered"
ok "with no other Java, it runs the main job, the workbench with a PDF, and the manual's delivery"
