-- It makes far more than the heap holds, while some of each kind of object stays in use.
local function tree(depth)
  if depth == 0 then return { label = "leaf" .. depth } end
  return { tree(depth - 1), tree(depth - 1), size = function() return depth end }
end
local function weigh(node)
  return node.label and #node.label or weigh(node[1]) + weigh(node[2]) + node.size()
end

local recent, names, total = {}, {}, 0
local lasting = tree(5)
for turn = 1, 400 do
  recent[turn % 7 + 1] = tree(turn % 4)
  names["name" .. turn] = ("x"):rep(turn % 50) .. turn
  names["name" .. turn - 20] = nil
  local cycle = { ... }
  cycle.self = setmetatable({ cycle }, { __index = cycle })
  total = total + weigh(recent[turn % 7 + 1]) + #cycle.self.self
end
print(total, weigh(lasting), names.name399, names.name1)
