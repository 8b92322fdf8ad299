-- Ctrl+P plays, and Esc halts. Each edit shows at once.

local SPEED = 1.5 -- Pixels a frame. Hold Ctrl, and drag it.

local hero = { x = 64, y = 112 }
local star = { x = 240, y = 112 }
local score = 0

-- This is called 60 times a second, to move things.
function _update()
  if btn("left") then hero.x = hero.x - SPEED end
  if btn("right") then hero.x = hero.x + SPEED end
  if btn("up") then hero.y = hero.y - SPEED end
  if btn("down") then hero.y = hero.y + SPEED end

  if math.abs(hero.x - star.x) < 8 and math.abs(hero.y - star.y) < 12 then
    score = score + 1
    star = { x = math.random(8, 304), y = math.random(24, 216) }
    sfx("catch")
  end
end

-- This is called after each update, to draw them.
function _draw()
  cls(17)
  ink(7)
  map() -- Paint it in the Map tab.
  text("Stars: " .. score, 2, 1, 15)
  ink(220)
  spr("★", star.x, star.y)
  ink(15)
  spr("☺", hero.x, hero.y) -- Redraw it in the Tiles tab.
end

-- The Tunes tab edits this.
sound("catch", 3, [[
:p05 C-5 E-5 G-5
]])
