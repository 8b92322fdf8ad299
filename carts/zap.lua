-- A shooter. This cart shows lists of sprites, the camera, music, and a score that is kept.
-- Change a number or a glyph below and save the file: the game starts again with it.
local LIVES, SHIP_SPEED, SHOT_SPEED = 3, 2.5, 5 -- Speeds are in pixels a frame
local RELOAD, BUG_GAP = 10, 40 -- The frames between two shots, and between two bugs
local BUGS, COLOURS = { "𓆣", "𓆤", "𓆣", "𓆤" }, { 213, 120, 215, 117 }
local COLUMNS, ROWS = screen()
local WIDTH, HEIGHT = COLUMNS * 8, ROWS * 16
local ship, shots, bugs, sparks, score, lives
local frame, shake = 0, 0

local function start()
  ship = { x = WIDTH / 2, y = HEIGHT - 32, ready_at = 0 }
  shots, bugs, sparks, score, lives = {}, {}, {}, 0, LIVES
  music("theme")
end

-- Shots, bugs and sparks are all alike: a glyph with a colour, a place and a speed.
local function add(list, glyph, colour, x, y, dx, dy)
  table.insert(list, { glyph = glyph, colour = colour, x = x, y = y, dx = dx, dy = dy, age = 0 })
end

local function move(list, oldest)
  -- The loop goes backwards, so that removing one thing does not skip the next.
  for index = #list, 1, -1 do
    local thing = list[index]
    thing.x, thing.y, thing.age = thing.x + thing.dx, thing.y + thing.dy, thing.age + 1
    if thing.is_gone or thing.age > oldest then table.remove(list, index) end
  end
end

local function fly_ship()
  if btn("left") then ship.x = math.max(ship.x - SHIP_SPEED, 4) end
  if btn("right") then ship.x = math.min(ship.x + SHIP_SPEED, WIDTH - 12) end
  if btn("south") and frame >= ship.ready_at then
    add(shots, "│", 227, ship.x, ship.y - 8, 0, -SHOT_SPEED)
    ship.ready_at = frame + RELOAD
    sfx("zap")
  end
end

local function check(bug)
  if bug.x < 0 or bug.x > WIDTH - 8 then bug.dx = -bug.dx end
  for _, shot in ipairs(shots) do
    if not bug.is_gone and math.abs(shot.x - bug.x) < 8 and math.abs(shot.y - bug.y) < 12 then
      bug.is_gone, shot.is_gone, score = true, true, score + 1
      kept.best = math.max(kept.best or 0, score) -- What is in `kept` is still there tomorrow
    end
  end
  if not bug.is_gone and bug.y > ship.y then bug.is_gone, lives, shake = true, math.max(lives - 1, 0), 16 end
  if bug.is_gone then
    for angle = 1, 6 do add(sparks, "☆", 229, bug.x, bug.y, math.cos(angle) * 2, math.sin(angle) * 2) end
    sfx("pop")
  end
end

function _update()
  frame, shake = frame + 1, math.max(shake - 1, 0)
  move(sparks, 12)
  if lives == 0 then
    shots, bugs = {}, {}
    music()
    if shake == 0 and btnp("south") then start() end
    return
  end
  if frame % BUG_GAP == 0 then
    local kind = math.random(#BUGS)
    add(bugs, BUGS[kind], COLOURS[kind], math.random(8, WIDTH - 16), 16, math.random() - 0.5, 0.4 + score / 100)
  end
  fly_ship()
  move(shots, (ship.y - 16) / SHOT_SPEED)
  move(bugs, math.huge)
  for _, bug in ipairs(bugs) do check(bug) end
end

function _draw()
  cls(17)
  text("Score " .. score .. "  Best " .. (kept.best or 0), 2, 1, 231)
  text(string.rep("♥", lives), COLUMNS - LIVES, 1, 204)
  text(string.rep("▂▃▅▆▅▃▂▁▁▂▄▃▂▁▂▁", COLUMNS // 16 + 1), 1, ROWS - 1, 23)
  box(1, ROWS, COLUMNS, 1, 23)
  text("⭠ ⭢ move    Hold Enter to fire", 2, ROWS, 116, 23)
  for star = 1, 20 do text("·", star * 13 % COLUMNS + 1, star * star // 3 % (ROWS - 3) + 2, 103) end
  if lives == 0 then text("They landed! Enter: again", 4, 6, 227) end
  camera(shake % 4 * 2, 0) -- The camera shifts every sprite, so this shakes them all
  for _, list in ipairs { sparks, shots, bugs } do
    for _, thing in ipairs(list) do
      ink(thing.colour)
      spr(thing.glyph, thing.x, thing.y)
    end
  end
  ink(159)
  for place, glyph in ipairs { "╘", "▲", "╛" } do spr(glyph, ship.x + place * 8 - 16, ship.y) end
end

start()
-- The number is the frames that a note lasts. ":t12" is a triangle wave for 0.12 s, and "..." is a rest.
tune("theme", 9, ":t12 A-2 ... A-3 A-2 C-3 ... E-3 G-3 F-2 ... F-3 F-2 G-2 ... B-2 D-3")
sound("zap", 1, ":p02 E-6 B-5 E-5")
sound("pop", 2, ":n04 C-6 G-4 C-3")
