-- Prints a random program for the seed in its argument. The program never fails, always ends, and
-- keeps to numbers on which fixed point and floating point agree.
math.randomseed(tonumber(arg[1]))

local random = math.random
local function pick(list) return list[random(#list)] end

-- The names in scope, by what they hold: a number, a string, a list of numbers, or a function.
local scope = { number = { "g1", "g2" }, text = { "s1" }, list = { "l1" }, func = {} }
local count, loop_depth, has_varargs, calls_left = 0, 0, false, 0
local make = {}

local function fresh(kind)
  count = count + 1
  return kind:sub(1, 1) .. "_" .. count
end

-- Fills each {kind} in one of the forms. The first `simple` forms hold no expression.
local function fill(forms, simple, depth)
  local form = forms[random(depth > 0 and #forms or simple)]
  return (form:gsub("{(%a+)}", function(kind) return make[kind](depth - 1) end))
end

local function in_scope(write)
  local sizes = {}
  for kind, names in pairs(scope) do sizes[kind] = #names end
  local text = write()
  for kind, names in pairs(scope) do scope[kind] = { table.unpack(names, 1, sizes[kind]) } end
  return text
end

local function declare(kind, name)
  table.insert(scope[kind], name)
  return name
end

function make.n() return pick(scope.number) end
function make.s() return pick(scope.text) end
function make.l() return pick(scope.list) end
function make.digit() return random(9) end
function make.constant() return "(" .. pick { random(-9, 9), random(-999, 999), random(255, 257) } .. ")" end
function make.key() return pick { "1", "2", "3", "0", "-1", "1.5", "300", "true", "'x'", "'y'", "'zed'" } end
function make.rest() return has_varargs and "..." or "7, 8" end

function make.call(depth)
  if #scope.func == 0 or calls_left == 0 then return "math.max(" .. make.number(depth) .. ", 1)" end
  calls_left = calls_left - 1
  return pick(scope.func) .. fill({ "()", "({n})", "({number}, {number})", "({n}, {rest})", "({n}, {call})" }, 2, depth)
end

function make.number(depth)
  return fill({
    "{n}", "{n}", "{constant}", "#{s}", "#{l}", "(bag[{key}] or 0)", "select('#', {rest})", "object.base",
    "wrap({number} + {number})", "wrap({number} - {number})", "wrap({number} * {number})", "wrap({n} + {call})",
    "({number} // {digit})", "({number} % {digit})", "({number} // (math.abs({number}) + 1))",
    "({number} % -(math.abs({number}) + 1))", "math.floor({number} / 4 * 2.5 / 4)", "(- {number})",
    "({number} & {number})", "({number} ~ {digit})", "(math.abs({number}) >> 2)", "({call})", "object:add({number})",
    "({l}[{number} % 5] or {number})", "({truth} and {number} or {number})", "(({text}):byte({digit}) or 0)",
    "(select(-1, {number}, {call}))", "tonumber(tostring({number}))",
  }, 8, depth)
end

function make.text(depth)
  return fill({
    "{s}", "'ab'", "''", "'Lua {digit}'", "({text} .. {text}):sub(-30)", "({number} .. {s}):sub(1, 20)",
    "({text}):upper()", "({text}):reverse()", "({text}):sub({number} % 7 - 3, {digit})", "type(bag[{key}])",
    "('%3d|%-4s'):format({number}, {text}):sub(1, 25)", "table.concat({l}, ','):sub(1, 25)", "tostring({truth})",
  }, 4, depth)
end

function make.truth(depth)
  return fill({
    "true", "bag[{key}]", "({n} > 0)", "({number} < {number})", "({number} >= {number})", "({number} == {number})",
    "({text} <= {text})", "({text} ~= {text})", "({truth} and {truth})", "({truth} or {truth})", "(not {truth})",
    "(bag[{key}] == nil)", "({l} == {l})",
  }, 3, depth)
end

function make.list(depth)
  return fill({ "{l}", "{ }", "{ {number}, {number} }", "{ {number}, {call} }", "{ {rest} }" }, 2, depth)
end

function make.block(depth)
  return in_scope(function()
    local lines = {}
    for index = 1, random(4) do lines[index] = make.statement(depth) end
    return "\n" .. table.concat(lines, "\n") .. "\n"
  end)
end

local function loop(depth)
  local counter, label = fresh("number"), fresh("label")
  local head, tail = table.unpack(pick {
    { "for @ = 1, 3 do", "end" },
    { "for @ = 4, 0, -2 do", "end" },
    { "for _, @ in ipairs { 5, 6 } do", "end" },
    { "for _, @ in pairs { 7, 8 } do", "end" },
    { "do local turns = 0 while turns < 2 do turns = turns + 1 local @ = turns", "end end" },
    { "do local turns = 0 repeat turns = turns + 1 local @ = turns", "until turns > 1 end" },
  })
  loop_depth = loop_depth + 1
  local body = in_scope(function()
    declare("number", counter)
    return "if " .. make.truth(1) .. " then goto " .. label .. " end do" .. make.block(depth - 1) .. "end"
  end)
  loop_depth = loop_depth - 1
  return head:gsub("@", counter) .. " " .. body .. " ::" .. label .. ":: " .. tail
end

-- Each function gives at least one number. Fuel bounds how often any is run.
local function definition(depth)
  local name, first, second = fresh("func"), fresh("number"), fresh("number")
  local outer_loops, outer_varargs = loop_depth, has_varargs
  loop_depth, has_varargs = 0, random(2) == 1
  declare("func", name)
  local text = in_scope(function()
    declare("number", first)
    declare("number", second)
    local lines = {
      ("local function %s(%s, %s%s)"):format(name, first, second, has_varargs and ", ..." or ""),
      ("fuel, %s, %s = fuel - 1, %s or 1, %s or 2"):format(first, second, first, second),
      "if fuel < 0 then return 0 end",
      make.statement(depth - 1),
      make.statement(depth - 1),
      fill({ "return {number}", "return {call}", "return {n}, {number}", "return {n}, {rest}" }, 4, 2),
      "end last = " .. name,
    }
    return table.concat(lines, "\n")
  end)
  loop_depth, has_varargs = outer_loops, outer_varargs
  return text
end

function make.statement(depth)
  calls_left = 2
  local choice = random(depth > 0 and 11 or 6)
  if choice == 1 then
    local kind = pick { "number", "number", "text", "list" }
    local value = make[kind](3)
    return "local " .. declare(kind, fresh(kind)) .. " = " .. value
  elseif choice == 2 then
    return fill({ "print({number}, {text}, {truth})", "print({call})", "print(last({n}), digest())" }, 3, 3)
  elseif choice <= 6 then
    return fill({
      "{n} = {number}", "{s} = {text}", "{l} = {list}", "g1, {s}, g2 = {number}, {text}, {call}",
      "bag[{key}] = {number}", "bag[{key}] = nil", "object.base = {number}", "push({l}, {number})",
      "table.remove({l})", "table.sort({l})", "io.write({number}, ' ')",
      loop_depth > 0 and "if {truth} then break end" or "do end",
    }, 12, 3)
  elseif choice == 7 then
    return "if " .. make.truth(2) .. " then" .. make.block(depth - 1) .. "elseif " .. make.truth(1) .. " then"
      .. make.block(depth - 1) .. "else" .. make.block(depth - 1) .. "end"
  end
  return choice <= 9 and loop(depth) or definition(depth)
end

print [[
g1, g2, s1, l1 = 3, 400, "tape", { 1, 2, 3 }
local bag, fuel, last = {}, 150, math.abs
local function wrap(number) return number % 2001 - 1000 end
local function push(list, item) if #list < 40 then table.insert(list, #list // 2 + 1, item) end end
local function digest()
  local sum = 0
  for key, value in pairs(bag) do sum = sum + #tostring(key) * value end
  return sum
end
local object = setmetatable({}, { __index = { base = 5, add = function(self, n) return wrap(self.base + n) end } })
]]
for _ = 1, 25 do print(make.statement(3)) end
print "print(g1, g2, s1, digest(), fuel, table.unpack(l1))"
