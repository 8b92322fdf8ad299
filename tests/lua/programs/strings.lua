local s = "Hello, world"
print(#s, s:len(), s:upper(), s:lower(), s:reverse(), s:rep(2, "|"), ("x"):rep(0), ("ab"):rep(3))
print(s:sub(1, 5), s:sub(-5), s:sub(0), s:sub(4, 2), s:sub(-100, 2), s:sub(8, 100), s:sub(13))
print(s:byte(), s:byte(-1), s:byte(2, 4)) print(s:byte(20)) print(string.char(76, 117, 97), string.char())
print("a" .. "b" == "ab", ("abc"):sub(1, 2) == "a" .. "b", 1 .. 2, -1.5 .. "")
print("a" < "b", "a" < "ab", "b" <= "ab", "" < "a", "Z" < "a", "a" >= "a")
print("tab\there\65\x41\u{e9}\z
       joined\
next", [[
long]], [==[a]]b]==], #"\0\1", "é ★ `$`")
print("10" + 5, "3" * "4", -"2", "0x10" + 0, 10 .. 20)
for _, text in ipairs { "12", " -7 ", "+3", "0.5", ".25", "5.", "1e3", "25e-2", "0xff", "0x.8p1",
  "", "-", "1 2", "e1", "1e", "abc" } do
  io.write(tostring(tonumber(text)), " ")
end
print(tonumber("ff", 16), tonumber("-101", 2), tonumber("z", 36), tonumber("8", 8), tonumber(nil == 1), tonumber(4))
print(("%d|%5d|%-5d|%05d|%+d|%.3d|% d"):format(1, 22, 333, -44, 5, 6, 7))
print(("%s|%10s|%-10s|%.2s|%s|%s"):format("a", "right", "left", "cut", nil, 1.5))
print(("%f|%.2f|%8.3f|%.0f|%.0f|%.1f|%08.2f"):format(0.5, 2.125, -1.0625, 2.5, 3.5, 9.875, -3.25))
print(("%x|%X|%#x|%04x|%o|%c|%%|%g|%g|%q"):format(255, 255, 255, 10, 8, 65, 0.25, 100, "a\"\n\0001"))
function string.twice(text) return text .. text end
print(s:twice())
