-- Making strings.
local counts, total = {}, 0
for i = 1, 60000 do
  local word = ("w" .. i % 500):upper() .. string.char(97 + i % 3)
  counts[word] = (counts[word] or 0) + 1
  total = total + #word:sub(2) + word:byte(1) % 2
end
for i = 1, 10000 do total = total + #string.format("%5d: %s", i, "text") end
print(total, counts.W1b)
