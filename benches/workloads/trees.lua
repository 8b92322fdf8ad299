-- Many small tables, for the collector.
local function tree(d) if d == 0 then return {} end return { tree(d - 1), tree(d - 1) } end
local function count(t) return t[1] and 1 + count(t[1]) + count(t[2]) or 1 end
local total = 0
for _ = 1, 200 do total = total + count(tree(9)) end
print(total)
