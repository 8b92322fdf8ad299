-- Long lists.
local count
for _ = 1, 100 do
  local flags = {}
  count = 0
  for i = 1, 8000 do flags[i] = true end
  for i = 2, 8000 do
    if flags[i] then
      count = count + 1
      for k = i + i, 8000, i do flags[k] = false end
    end
  end
end
print(count)
