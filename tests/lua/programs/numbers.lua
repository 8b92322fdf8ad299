local samples = { 0, 1, -1, 7, -7, 2.5, -2.5, 255, 256, -1000.75, 40000, 0.25 }
for _, a in ipairs(samples) do
  for _, b in ipairs(samples) do
    io.write(a + b, " ", a - b, " ", a * b + 0, " ", a < b and "<" or a > b and ">" or "=", " ")
    if b ~= 0 then io.write(a // b + 0, " ", a % b + 0, " ") end
  end
  print(a / 4 + 0, a / -0.5 + 0, math.floor(a), math.ceil(a), math.abs(a), math.fmod(a, 2) + 0)
end
print(2147483647 // 65537, 2147483647 % 65537, -2147483647 - 1, 1000000 / 512, 46340 * 46340)
print(2 ^ 10, 2 ^ -2, (-2) ^ 3, 9 ^ 0.5, 0 ^ 0, 0.5 ^ -3, math.sqrt(144), math.sqrt(0.25), math.sqrt(1000000))
print(12 & 10, 12 | 10, 12 ~ 10, ~12, -1 & 0xffff, 1 << 30, 1024 >> 3, 1 << -1, -3 << 2, 5 >> 64)
print(math.max(1, 5, 3), math.min(2, -2), math.max(4), math.tointeger(3), math.tointeger(3.5), math.modf(-2.5))
for degrees = -360, 360, 45 do
  local angle = degrees * math.pi / 180
  local sine, cosine = math.sin(angle), math.cos(angle)
  io.write(math.floor(sine * 1000 + 0.5), " ", math.floor(cosine * 1000 + 0.5), " ")
  print(math.floor(math.atan(degrees, 100) * 1000 + 0.5), math.floor(math.atan(100, degrees) * 1000 + 0.5))
end
