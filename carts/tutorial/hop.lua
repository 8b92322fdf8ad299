local SPEED = 2 -- Pixels a frame.
local hero = { x = 32, y = 192, dy = 0, left = false }

local GRAVITY = 0.25
local JUMP = 5.5

local function blocked(x, y)
  return x < 0 or x > map_size() - 16 or touches("solid", x + 3, y, 10, 16)
end

-- Goes a pixel at a time, and gives true if something is in the way.
local function move(dx, dy, pixels)
  for _ = 1, pixels do
    if blocked(hero.x + dx, hero.y + dy) then return true end
    hero.x, hero.y = hero.x + dx, hero.y + dy
  end
end

local function run_and_jump()
  if btn("left") then move(-1, 0, SPEED); hero.left = true end
  if btn("right") then move(1, 0, SPEED); hero.left = false end
  if btnp("up") and blocked(hero.x, hero.y + 1) then hero.dy = -JUMP end
  hero.dy = hero.dy + GRAVITY
  if move(0, hero.dy < 0 and -1 or 1, math.abs(hero.dy)) then hero.dy = 0 end
end

local starts = objects("start")
local level, top = 1, 0

-- A level is a strip of the map, one screen high.
local function begin()
  local start = starts[level]
  hero.x, hero.y, hero.dy = start.x, start.y, 0
  top = start.y // 240 * 240
end

begin()

local function draw_level()
  camera(math.max(0, math.min(hero.x - 152, map_size() - 320)), top)
  cls(117)
  ink(17)
  map()
  text(starts[level].name, 2, 1, 17, false)
end

local coins, goals = objects("coin"), objects("goal")
local score, won = 0, false

local function meets(thing)
  return math.abs(hero.x + 4 - thing.x) < 10 and math.abs(hero.y - thing.y) < 14
end

local function take(index)
  table.remove(coins, index)
  score = score + 1
  sfx("coin")
end

local function finish()
  won = level == #starts
  if not won then level = level + 1; begin() end
end

sound("coin", 3, [[
:p06 D-5 F#5 A-5
]])

function _update()
  if won then return end
  run_and_jump()
  if hero.y > top + 224 then begin() end
  for index = #coins, 1, -1 do
    if meets(coins[index]) then take(index) end
  end
  for _, goal in ipairs(goals) do
    if meets(goal) then finish() end
  end
end

function _draw()
  draw_level()
  for _, coin in ipairs(coins) do spr(100, coin.x, coin.y) end
  for _, goal in ipairs(goals) do spr(182, goal.x, goal.y) end
  spr(112, hero.x, hero.y, 2, 1, hero.left)
  text("Coins " .. score, 32, 1, 17, false)
  if won then text(" You made it! ", 14, 4, 17, 230) end
end
