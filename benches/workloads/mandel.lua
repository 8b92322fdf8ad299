-- Fractions. Only the hundreds are printed, on which fixed point and floating point agree.
local inside = 0
for y = -100, 100 do
  for x = -200, 100 do
    local cr, ci, zr, zi, n = x / 100, y / 100, 0, 0, 0
    while n < 50 and zr * zr + zi * zi < 4 do zr, zi, n = zr * zr - zi * zi + cr, 2 * zr * zi + ci, n + 1 end
    if n == 50 then inside = inside + 1 end
  end
end
print(inside // 100)
