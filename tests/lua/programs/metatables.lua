local Vector = {}
Vector.__index = Vector
local function vector(x, y) return setmetatable({ x = x, y = y }, Vector) end
function Vector.__add(a, b) return vector(a.x + b.x, a.y + b.y) end
function Vector.__sub(a, b) return vector(a.x - b.x, a.y - b.y) end
function Vector.__mul(a, b)
  if type(a) == "number" then a, b = b, a end
  return vector(a.x * b, a.y * b)
end
function Vector.__unm(a) return vector(-a.x, -a.y) end
function Vector.__eq(a, b) return a.x == b.x and a.y == b.y end
function Vector.__lt(a, b) return #a < #b end
function Vector.__le(a, b) return #a <= #b end
function Vector.__len(a) return math.abs(a.x) + math.abs(a.y) end
function Vector.__concat(a, b) return tostring(a) .. tostring(b) end
function Vector:__tostring() return "(" .. self.x .. ", " .. self.y .. ")" end
function Vector:__call(k, ...) return self[k], ... end
local a, b = vector(1, 2), vector(3, -4)
print(a + b, a - b, 2 * a, b * 3, -a, #b, a .. b, "at " .. a, a("y", 7))
print(a == vector(1, 2), a ~= b, rawequal(a, vector(1, 2)), a < b, a > b, a <= a, b >= a)

local events = {}
for _, name in ipairs { "div", "mod", "pow", "idiv", "band", "bor", "bxor", "shl", "shr", "bnot" } do
  events["__" .. name] = function() return name end
end
local x = setmetatable({}, events)
print(x / 1, 1 % x, x ^ 2, x // x, x & 1, 1.5 | x, x ~ 1, x << 1, 1 >> x, ~x)

local Animal = { legs = 4 }
Animal.__index = Animal
function Animal:describe() return self.name .. " has " .. self.legs .. " legs" end
local Bird = setmetatable({ legs = 2 }, Animal)
Bird.__index = Bird
print(setmetatable({ name = "Wren" }, Bird):describe(), setmetatable({ name = "Cat" }, Animal):describe())

local squares = setmetatable({}, { __index = function(t, n) t[n] = n > 1 and t[n - 1] + 2 * n - 1 or 1; return t[n] end })
print(squares[12], #squares, rawget(squares, 13))

local log, store = {}, {}
local watched = setmetatable({ own = 1 }, { __newindex = function(t, k, v) log[#log + 1] = k; rawset(t, k, v) end })
watched.own, watched.new = 2, 3
watched.new = 4
watched[1] = 5
watched[1] = 6
setmetatable({}, { __newindex = store }).passed = true
print(table.concat(log, " "), watched.own, watched.new, store.passed)

print(getmetatable(a) == Vector, getmetatable({}), getmetatable(setmetatable({}, { __metatable = "locked" })))
for k, v in pairs(setmetatable({}, { __pairs = function() return ipairs { "p", "q" } end })) do print(k, v) end
for i, v in ipairs(setmetatable({}, { __index = function(_, i) return i < 3 and i * 5 or nil end })) do print(i, v) end
