-- Twang: a spider pins her thread to the air, stretches it, and lets go.
--
-- A room is a rectangle of type "room" in twang.tmj, one screen large, and rooms are played in the
-- map's order. Its properties are `sky` and `moss`, which are colours, and `tune`. It may have `rain`,
-- and a `hint` for its bottom row. It holds a "start" on the ground, a "goal", and any of the other
-- objects that `kinds` lists. The place of each is the middle of its rectangle.

-- Lengths are in pixels, times in frames, and speeds in pixels a frame.
local RUN = 1.625
local GRIP = 0.3125      -- How fast she turns on the ground
local AIR_GRIP = 0.25
local SKID = 0.1875      -- How fast the ground takes away any speed above RUN
local DRAG = 0.03125     -- The same for the air, while she steers onwards
local GRAVITY = 0.25
local MAX_FALL = 4
local JUMP = 4.25
local HOP = 1.5          -- What is left of a jump when its button is let go
local COYOTE = 6         -- A jump still works this long after she leaves a ledge
local BUFFER = 7         -- A jump that is pressed this long before she lands still counts
local CORNER = 4         -- She slips round a corner that she clips by this much
local THREAD = 48        -- Beyond this length the thread pulls back
local SLACK = 10         -- A shorter thread is dropped, and costs no silk
local SPRING = 0.125
local SWING = 0.1875     -- How hard she can lean while she hangs
local ZIP = 8            -- Her speed on the way back to the pin
local FLING = 2.5        -- Her speed as she passes it...
local FLING_GAIN = 3     -- ...and what a full stretch adds
local FIERCE = 24        -- For this long after a fling she breaks bark
local BOUNCE = 5
local SLAM_BOUNCE = 7.75 -- A toadstool's answer to a fling
local MOTH_SPEED = 1.25
local MOTH_REACH = 26
local DEW_RETURN = 150
local RETRY = 18
local SLIDE = 24         -- The camera's move to the next room
local GHOST_BEAT = 5     -- The frames for each character of a ghost's strings
local HALF = 5           -- Half of her width and height
local BAR = 16           -- The height of the status bar

local WHITE, GOLD, ORANGE, PINK, BLUE, LIME, GREY, BROWN, BLACK = 231, 221, 215, 211, 123, 192, 146, 180, 16
local POSES = { stand = 0, step = 2, stride = 4, rise = 6, fall = 8, squash = 10, ball = 12, hang = 14 }
local FULL, SPENT, GHOST = 0xC0, 0xD0, 0xE0 -- The rows of tiles that hold those poses
local SPECKS = { "╷", "╵", "◆" }
local STRANDS = { "▬", "═", "╰", "╟", "▍" } -- Pieces of thread, from level to upright

local COLUMNS, ROWS = screen()
local rooms, room, number, hero, ghost, scene
local age, waited, clock = 0, 0, 0 -- The frames since the cart, the scene and this try began
local frames, falls, fireflies, all_fireflies = 0, 0, 0, 0
local view_x, view_y, shake = 0, 0, 0
local specks, removed = {}, {}
local latched, is_record = false, false

local function clamp(value, low, high)
  return math.max(low, math.min(value, high))
end

local function approach(value, target, step)
  return clamp(target, value - step, value + step)
end

local function near(a, b, reach)
  return math.abs(a.x - b.x) < reach and math.abs(a.y - b.y) < reach
end

local function wants_jump()
  return btn("south") or btn("north")
end

local function switch(to)
  scene, waited = to, 0
end

-- Effects

local function burst(at, count, speed, colour)
  for i = 1, math.min(count, 28 - #specks) do
    local angle = (i + math.random()) / count * 2 * math.pi
    specks[#specks + 1] = {
      x = at.x, y = at.y, vx = math.cos(angle) * speed, vy = math.sin(angle) * speed,
      life = math.random(14, 23), colour = colour,
    }
  end
end

local function update_specks()
  for i = #specks, 1, -1 do
    local s = specks[i]
    s.x, s.y, s.vx, s.vy, s.life = s.x + s.vx, s.y + s.vy, s.vx * 0.9, s.vy * 0.9, s.life - 1
    if s.life == 0 then table.remove(specks, i) end
  end
end

-- A ghost moves by the hero's rules, but makes no sound and raises no dust.
local function puff(body, sound_name, count, jolt)
  if body ~= hero then return end
  sfx(sound_name)
  burst({ x = body.x, y = body.y + HALF - 1 }, count, 0.5 + count / 8, WHITE)
  shake = math.max(shake, jolt)
end

-- The map

-- Takes away the tile at a pixel, and all that join it, if they have the flag.
local function crumble(flag, x, y)
  if not touches(flag, x, y) then return end
  removed[#removed + 1] = { x = x, y = y, tile = get_tile(x, y) }
  set_tile(x, y, 0)
  burst({ x = x, y = y }, 2, 2, BROWN)
  crumble(flag, x - 8, y)
  crumble(flag, x + 8, y)
  crumble(flag, x, y - 16)
  crumble(flag, x, y + 16)
end

local function meets(flag, x, y)
  return touches(flag, x // 1 - HALF, y // 1 - HALF, 2 * HALF, 2 * HALF)
end

-- A room is closed at its sides and its top, and open below.
local function blocked(x, y)
  if x < room.x + HALF or x > room.x + room.width - HALF or y < room.y + HALF then return true end
  return meets("solid", x, math.min(y, room.y + room.height - HALF))
end

-- Movement

local function new_body(at)
  return {
    x = at.x, y = at.y + at.height // 2 - HALF, vx = 0, vy = 0,
    facing = at.x < room.x + room.width / 2 and 1 or -1,
    silk = true, stretch = 0, zip = 0, fierce = 0, coyote = 0, buffer = 0, squash = 0, grounded = true,
  }
end

-- A ghost only chips the bark, and leaves it for the player to break.
local function smash(body, x, y)
  if body.fierce == 0 or not meets("brittle", x, y) then return end
  if body ~= hero then
    body.fierce = 0
    return burst(body, 10, 2, BROWN)
  end
  for corner_x = x - HALF, x + HALF - 1, 2 * HALF - 1 do
    crumble("brittle", corner_x, y - HALF)
    crumble("brittle", corner_x, y + HALF - 1)
  end
  puff(body, "smash", 0, 10)
end

-- Moves by at most a pixel along one axis, and says whether it could.
local function step(body, dx, dy)
  local x, y = body.x + dx, body.y + dy
  if not blocked(x, y) then
    body.x, body.y = x, y
    return true
  end
  smash(body, x, y)
  if dy > 0 then return not blocked(x, y) end
  for slip = 0, CORNER do
    for side = -1, 1, 2 do
      local to_x, to_y = dx == 0 and x + slip * side or x, dy == 0 and y + slip * side or y
      if not blocked(to_x, to_y) then
        body.x, body.y = to_x, to_y
        return true
      end
    end
  end
  return false
end

-- No speed is greater than her width, so a clear end means a clear way.
local function travel(body, distance, along_x, along_y)
  local x, y = body.x + distance * along_x, body.y + distance * along_y
  if distance == 0 or not blocked(x, y) then
    body.x, body.y = x, y
    return true
  end
  while distance ~= 0 do
    local part = clamp(distance, -1, 1)
    if not step(body, part * along_x, part * along_y) then return false end
    distance = distance - part
  end
  return true
end

local function move(body)
  if not travel(body, body.vx, 1, 0) and body.zip == 0 then body.vx = 0 end
  if not travel(body, body.vy, 0, 1) and body.zip == 0 and body.vy < 0 then body.vy = 0 end
end

local function bounce(body)
  local slam = body.fierce > 0 and body.aim_y > 0
  body.vy = slam and -SLAM_BOUNCE or -BOUNCE
  body.vx = clamp(body.vx, -2 * RUN, 2 * RUN)
  body.zip, body.fierce, body.coyote, body.jumping, body.grounded = 0, 0, 0, false, false
  body.silk = body.silk or not body.pin
  puff(body, slam and "slam" or "bounce", slam and 10 or 5, slam and 8 or 0)
end

local function land(body)
  local was_grounded = body.grounded
  if body.vy > 0 then smash(body, body.x, body.y + 1) end
  body.grounded = body.vy >= 0 and blocked(body.x, body.y + 1)
  if not body.grounded then return end
  if meets("bouncy", body.x, body.y + 1) then
    bounce(body)
  elseif body.zip == 0 then
    if not was_grounded and body.vy > 2 then
      body.squash = 6
      puff(body, "land", 4, 0)
    end
    body.vy, body.coyote = 0, COYOTE
    body.silk = body.silk or not body.pin
  end
end

local function run(body, steer)
  local grip = body.grounded and GRIP or AIR_GRIP
  if math.abs(body.vx) > RUN and steer * body.vx >= 0 then
    grip = body.grounded and SKID or steer == 0 and 3 * DRAG or DRAG
  end
  body.vx = approach(body.vx, steer * RUN, grip)
end

-- Gravity is halved at the top of a held jump and of a fling, which gives time to aim.
local function fall(body, jump)
  if body.jumping and not jump then body.vy, body.jumping = math.max(body.vy, -HOP), false end
  local floats = math.abs(body.vy) < 0.75 and (body.jumping or body.flung)
  if not body.grounded then body.vy = approach(body.vy, MAX_FALL, floats and GRAVITY / 2 or GRAVITY) end
end

local function leap(body)
  if body.buffer == 0 or body.coyote == 0 then return end
  body.vy, body.buffer, body.coyote, body.jumping, body.grounded = -JUMP, 0, 0, true, false
  puff(body, "jump", 3, 0)
end

-- The thread

-- The swing is damped, so that leaning one way soon settles on one aim.
local function hang(body, steer)
  body.vx = (body.vx + steer * SWING) * 0.9375
  body.vy = (body.vy + GRAVITY) * 0.9375
end

local function measure(body)
  local dx, dy = body.pin.x - body.x, body.pin.y - body.y
  body.stretch = math.sqrt(dx * dx + dy * dy)
  local length = math.max(body.stretch, 1)
  body.aim_x, body.aim_y = dx / length, dy / length
end

local function pull(body)
  local towards = body.vx * body.aim_x + body.vy * body.aim_y
  local force = math.max(0, (body.stretch - THREAD) * SPRING - towards / 4)
  body.vx, body.vy = body.vx + force * body.aim_x, body.vy + force * body.aim_y
end

local function fling_speed(body)
  return FLING + FLING_GAIN * math.min(body.stretch, THREAD) / THREAD
end

local function let_go(body)
  if body.stretch < SLACK then
    body.silk = true
  else
    body.zip = math.ceil(body.stretch / ZIP)
    body.vx, body.vy = (body.pin.x - body.x) / body.zip, (body.pin.y - body.y) / body.zip
    body.fierce, body.jumping, body.coyote, body.flung, body.old_pin = FIERCE, false, 0, true, body.pin
    puff(body, body.stretch > THREAD * 0.7 and "twang" or "twing", 0, 4)
  end
  body.pin = nil
end

local function spin(body, held)
  if held and body.silk and not body.pin then
    body.pin, body.silk, body.stretch, body.flung = { x = body.x, y = body.y }, false, 0, false
    puff(body, "pin", 0, 0)
  end
  if not body.pin then return end
  local before = body.stretch
  measure(body)
  if before < THREAD - 4 and body.stretch >= THREAD - 4 then puff(body, "taut", 0, 0) end
  if not held then let_go(body) end
end

local function zip(body)
  move(body)
  body.zip = body.zip - 1
  if body.zip > 0 then return end
  local speed = fling_speed(body)
  body.vx, body.vy = body.aim_x * speed, body.aim_y * speed
  if body == hero then burst(body, 8, 2, GOLD) end
end

-- A jump that is pressed on the way to the pin waits until she is there.
local function update_body(body, steer, jump, held)
  if jump and not body.held_jump then body.buffer = BUFFER end
  body.held_jump = jump
  if steer ~= 0 then body.facing = steer end
  if body.zip == 0 then spin(body, held) end
  body.hanging = body.pin and not body.grounded and body.stretch > THREAD - 2 and body.aim_y < 0
  if body.zip > 0 then
    zip(body)
  else
    if body.hanging then
      hang(body, steer)
    else
      run(body, steer)
      fall(body, jump)
    end
    leap(body)
    if body.pin and body.stretch > THREAD then pull(body) end
    move(body)
    body.buffer, body.coyote = math.max(body.buffer - 1, 0), math.max(body.coyote - 1, 0)
    body.fierce, body.squash = math.max(body.fierce - 1, 0), math.max(body.squash - 1, 0)
  end
  land(body)
  if body.grounded and body.fierce == 0 then body.flung = false end
end

-- A ghost shows a move over and over. Its object has a string for each control.
local function update_ghost()
  local script = room.ghost
  local beat = clock // GHOST_BEAT % #script.steer + 1
  if beat == 1 then ghost = new_body(script) end
  local steer = script.steer:sub(beat, beat)
  ghost.presses = script.pin:sub(beat, beat) == "#"
  update_body(ghost, steer == ">" and 1 or steer == "<" and -1 or 0, script.jump:sub(beat, beat) == "#", ghost.presses)
end

-- The things in a room

local function die()
  falls, shake = falls + 1, 10
  specks = {}
  burst(hero, 12, 3.5, ORANGE)
  burst(hero, 8, 1.5, WHITE)
  sfx("ouch")
  switch("dead")
end

local function take(thing, sound_name, colour)
  thing.taken = clock
  burst(thing, 8, 1.75, colour)
  sfx(sound_name)
end

local function bob(thing)
  return thing.y - 8 + math.sin(clock / 12 + thing.home_x) * 2
end

-- Draws a tile and its mirror image, side by side.
local function mirrored(tile, x, y)
  spr(tile, x - 8, y)
  spr(tile, x, y, 1, 1, true)
end

-- A web is one quarter, `size` rows tall, mirrored both ways.
local function draw_web(tile, at, size)
  for corner = 0, 3 do
    local right, below = corner % 2, corner // 2
    spr(tile, at.x + (right - 1) * size * 16, at.y + (below - 1) * size * 16, 2 * size, size, right == 1, below == 1)
  end
end

local kinds = { goal = {}, dew = {}, key = {}, gate = {}, firefly = {}, moth = {}, burr = {} }

function kinds.goal.update(goal)
  if scene ~= "play" or not near(goal, hero, goal.reach or 14) then return end
  hero = new_body(goal)
  hero.y, hero.hanging = goal.y, true
  take(goal, "goal", WHITE)
  switch("caught")
end

function kinds.goal.draw(goal)
  if room.type == "ending" then return end
  ink(clock % 40 < 20 and WHITE or GOLD)
  draw_web(0x73, goal, 1)
end

function kinds.dew.update(dew)
  if dew.taken and clock > dew.taken + DEW_RETURN then dew.taken = nil end
  if dew.taken or hero.silk or not near(dew, hero, 16) then return end
  hero.silk = true
  take(dew, "dew", BLUE)
end

function kinds.dew.draw(dew)
  ink(BLUE)
  mirrored(dew.taken and "☐" or "♦", dew.x, bob(dew))
end

function kinds.key.update(key)
  if key.taken or not near(key, hero, 14) then return end
  room.keys_left = room.keys_left - 1
  take(key, "key", GOLD)
end

function kinds.key.draw(key)
  ink(GOLD)
  if not key.taken then spr("♀", key.x - 4, bob(key)) end
end

-- A gate's object lies on one of its bars.
function kinds.gate.update(gate)
  if gate.taken or room.keys_left > 0 then return end
  crumble("gate", gate.x, gate.y)
  take(gate, "gate", GOLD)
  shake = 8
end

-- A firefly follows her, and is hers once she reaches the goal.
function kinds.firefly.update(fly)
  if fly.taken then
    fly.x, fly.y = fly.x + (hero.x - hero.facing * 14 - fly.x) / 12, fly.y + (hero.y - 12 - fly.y) / 12
  elseif near(fly, hero, 14) then
    room.found = room.found + 1
    take(fly, "firefly", LIME)
  end
end

local function draw_firefly(x, y)
  ink(LIME)
  spr(clock % 12 < 6 and "★" or "☆", x - 4, y)
end

function kinds.firefly.draw(fly)
  draw_firefly(fly.x, bob(fly))
end

-- A moth takes a pin that is set near it, carries it by (dx, dy), and gives her fresh silk.
function kinds.moth.update(moth)
  local pin = hero.pin
  if pin and not pin.moth and near(moth, pin, MOTH_REACH) then
    pin.moth, hero.silk = moth, true
    take(moth, "dew", WHITE)
  end
  local carries = pin and pin.moth == moth
  moth.x = approach(moth.x, moth.home_x + (carries and moth.dx or 0), MOTH_SPEED)
  moth.y = approach(moth.y, moth.home_y + (carries and moth.dy or 0), MOTH_SPEED)
  if carries then pin.x, pin.y = approach(pin.x, moth.x, 4), approach(pin.y, moth.y + 6, 4) end
end

function kinds.moth.draw(moth)
  ink(WHITE)
  mirrored(clock % 16 < 8 and "♠" or "♣", moth.x, bob(moth))
end

-- A burr swings by (dx, dy) and back in `period` frames.
function kinds.burr.update(burr)
  local along = math.abs((clock / burr.period + 0.5) % 1 * 2 - 1)
  along = along * along * (3 - 2 * along)
  burr.x, burr.y = burr.home_x + burr.dx * along, burr.home_y + burr.dy * along
  if scene == "play" and near(burr, hero, 9) then die() end
end

function kinds.burr.draw(burr)
  ink(PINK)
  spr("☢", burr.x - 8, burr.y - 8, 2, 1, clock % 16 < 8, (clock + 4) % 16 < 8)
end

-- Rooms

-- A room lists its things, and names one of each type, as in `room.start`.
local function furnish(place, things)
  place.things, place.keys = {}, 0
  for _, thing in ipairs(things) do
    local x, y = thing.x - place.x, thing.y - place.y
    if x >= 0 and x < place.width and y >= 0 and y < place.height then
      thing.home_x, thing.home_y, thing.kind = thing.x, thing.y, kinds[thing.type]
      if thing.kind then table.insert(place.things, thing) end
      place[thing.type] = thing
      if thing.type == "key" then place.keys = place.keys + 1 end
      if thing.type == "firefly" then all_fireflies = all_fireflies + 1 end
    end
  end
  return place
end

local function load_rooms()
  local things = objects()
  for _, thing in ipairs(things) do
    thing.x, thing.y = thing.x + thing.width // 2, thing.y + thing.height // 2
  end
  rooms = objects("room")
  rooms[0] = objects("title")[1]
  table.insert(rooms, objects("ending")[1])
  for i = 0, #rooms do furnish(rooms[i], things) end
end

local function reset_room()
  for _, thing in ipairs(room.things) do thing.x, thing.y, thing.taken = thing.home_x, thing.home_y, nil end
  clock, latched, room.found, room.keys_left = 0, false, 0, room.keys
  hero = room.start and new_body(room.start)
  ghost = room.ghost and new_body(room.ghost)
  if hero then hero.held_jump = wants_jump() end
end

local function begin_try()
  for _, gap in ipairs(removed) do set_tile(gap.x, gap.y, gap.tile) end
  removed = {}
  reset_room()
  switch("play")
end

local function enter(next_number)
  number, room = next_number, rooms[next_number]
  reset_room()
  music(room.tune)
  switch(number == 0 and "title" or "slide")
  if number <= 1 then view_x, view_y = room.x, room.y end
end

local function finish()
  is_record = frames < (kept.frames or math.huge)
  if is_record then kept.frames, kept.best = frames, frames // 60 end
  kept.fireflies = math.max(kept.fireflies or 0, fireflies)
  kept.falls = math.min(kept.falls or falls, falls)
  switch("home")
end

-- Scenes

local function confirmed()
  return btnp("south") or btnp("north")
end

local scenes = {}

function scenes.title()
  if not confirmed() then return end
  frames, falls, fireflies = 0, 0, 0
  sfx("goal")
  enter(1)
end

function scenes.slide()
  local share = 3 / (SLIDE - waited + 3)
  view_x, view_y = view_x + (room.x - view_x) * share, view_y + (room.y - view_y) * share
  if waited == SLIDE then begin_try() end
end

-- East pins with one press and lets go with the next, for terminals that cannot tell a held key.
function scenes.play()
  frames = frames + 1
  latched = latched ~= btnp("east") and not btn("west")
  local steer = (btn("right") and 1 or 0) - (btn("left") and 1 or 0)
  update_body(hero, steer, wants_jump(), btn("west") or latched)
  if hero.fierce > 4 then burst(hero, 1, 0.25, GOLD) end
  if hero.y > room.y + room.height - 2 or touches("thorn", hero.x // 1 - 2, hero.y // 1 - 2, 4, 4) then
    return die()
  end
  for _, thing in ipairs(room.things) do thing.kind.update(thing) end
end

function scenes.dead()
  frames = frames + 1
  if waited < RETRY then return end
  begin_try()
  burst(hero, 8, 1.5, WHITE)
end

function scenes.caught()
  if waited < 16 then return end
  fireflies = fireflies + room.found
  if number == #rooms then finish() else enter(number + 1) end
end

function scenes.home()
  if waited % 30 == 1 then burst(hero, 10, 3, PINK) end
  if waited > 300 or waited > 90 and confirmed() then switch("results") end
end

function scenes.results()
  if waited > 45 and confirmed() then enter(0) end
end

function _update()
  age, waited, shake = (age + 1) % 1000000, waited + 1, math.max(shake - 1, 0)
  if ghost and scene ~= "slide" then update_ghost() end
  clock = clock + 1
  update_specks()
  scenes[scene]()
end

-- Drawing

local function two_digits(value)
  return (value < 10 and "0" or "") .. value
end

local function time_text(count)
  return count // 3600 .. ":" .. two_digits(count // 60 % 60) .. "." .. count // 6 % 10
end

local function centred(words, row, colour, paper)
  text(words, (COLUMNS - #words) // 2 + 1, row, colour, paper)
end

local function strand(dx, dy)
  local wide, tall = math.abs(dx), math.abs(dy)
  if wide > tall then return STRANDS[wide > tall * 4 and 1 or wide * 3 > tall * 4 and 2 or 3] end
  return STRANDS[tall > wide * 4 and 5 or tall * 3 > wide * 4 and 4 or 3]
end

-- The thread sags while it is slack, and the marks beyond its pin show where she would fly.
local function draw_thread(body, pin, is_faint)
  local across, down = body.x - pin.x, body.y - pin.y
  local pieces = math.max(math.abs(across), math.abs(down)) // 7 + 1
  local dx, dy = across / pieces, down / pieces
  local sag = body.pin and math.max(0, THREAD - body.stretch) * math.abs(dx) / pieces / 64 or 0
  local left, top = pin.x + dx / 2 - 4, pin.y - 8
  local drop = dy + sag * (pieces - 1)
  local tile = strand(dx, drop)
  ink(is_faint and GREY or WHITE)
  for _ = 1, pieces do
    spr(tile, left, top + drop / 2, 1, 1, (dx < 0) ~= (drop < 0))
    left, top, drop = left + dx, top + drop, drop - 2 * sag
    if sag > 0 then tile = strand(dx, drop) end
  end
  if not is_faint and body.stretch >= THREAD - 4 then ink(GOLD) end
  spr("┼", pin.x - 4, pin.y - 8)
  if not body.pin or body.stretch < SLACK then return end
  local speed = fling_speed(body)
  local gravity = body.grounded and body.aim_y > -0.125 and 0 or GRAVITY
  if not is_faint then ink(GOLD) end
  for time = 2 + clock // 3 % 4, 17, 4 do
    local x, y = body.aim_x * speed * time, (body.aim_y * speed + gravity * time / 2) * time
    spr(time < 10 and "◆" or "╷", pin.x + x - 4, pin.y + y - 8)
  end
end

local function pose_of(body)
  if body.fierce > 4 then return "ball" end
  if body.hanging then return "hang" end
  if not body.grounded then return body.vy < -1 and "rise" or "fall" end
  if body.squash > 0 then return "squash" end
  if math.abs(body.vx) < 0.5 then return "stand" end
  return clock % 10 < 5 and "step" or "stride"
end

-- Her body is drawn in the sky's ink, so that a terminal shows her face alone.
-- A ghost vanishes where it would overlap her.
local function draw_body(body, is_faint)
  if body.pin or body.zip > 0 then draw_thread(body, body.pin or body.old_pin, is_faint) end
  if is_faint and near(body, hero, 14) then return end
  local pose, x, y = pose_of(body), body.x // 1, body.y // 1 - 11
  local has_silk = body.silk or body.pin
  ink(room.sky)
  spr((is_faint and GHOST or has_silk and FULL or SPENT) + POSES[pose], x - 8, y, 2, 1, body.facing < 0)
  ink(is_faint and GREY or has_silk and ORANGE or BLUE)
  local shut = pose == "squash" or pose == "ball" or clock % 200 > 192
  local drop = pose == "squash" and 3 or pose == "rise" and -2 or 0
  spr(shut and "☺" or "☻", x - 4 + body.facing, y + drop, 1, 1, body.facing < 0)
end

local function draw_ghost()
  draw_body(ghost, hero ~= nil)
  ink(ghost.presses and ORANGE or GOLD)
  spr(ghost.presses and "⚿" or "⚀", ghost.x // 1 + 10, ghost.y // 1 - 26, 2, 1)
end

local function draw_home(goal)
  local is_home = scene == "home" or scene == "results"
  ink(GREY)
  draw_web(0x02, goal, 3)
  ink(room.sky)
  spr(0x94, goal.x - 16, goal.y - 38 + math.sin(clock / 20) * 1.5, 4, 2)
  ink(PINK)
  spr("♥", goal.x - 4, goal.y - (is_home and 50 + clock // 4 % 6 or 50))
  for i = 1, is_home and fireflies or 0 do
    local angle = clock / 50 + i / fireflies * 2 * math.pi
    draw_firefly(goal.x + math.cos(angle) * 58, goal.y - 8 + math.sin(angle) * 54)
  end
end

local function draw_pollen()
  ink(room.moss)
  for i = 1, 6 do
    local x = (i * 173 + age * (i + 3) / 24) % room.width
    local y = (i * 97 + age * (12 - i) / 48) % (room.height - 8)
    spr("╷", view_x + x - 4, view_y + y)
  end
end

local function draw_rain()
  ink(BLUE)
  for i = 1, 6 do
    local fallen = i * 97 + age * 5
    spr("╦", view_x + (i * 64 + fallen // 224 * 37) % 384 + 24, view_y + fallen % 224 + 16)
  end
end

local function draw_bar()
  box(1, 1, COLUMNS, 1, BLACK)
  text(number < #rooms and number .. "/" .. #rooms - 1 or "", 2, 1, GREY, BLACK)
  text(room.name, 8, 1, WHITE, BLACK)
  text("★ " .. fireflies, COLUMNS - 21, 1, LIME, BLACK)
  text("☥ " .. falls, COLUMNS - 15, 1, PINK, BLACK)
  text(time_text(frames), COLUMNS - 7, 1, GOLD, BLACK)
end

local function draw_title()
  box(1, 1, COLUMNS, 1, BLACK)
  centred(kept.frames and "Best " .. time_text(kept.frames) or "A long climb on a short thread", 1, GOLD, BLACK)
  centred("Press Z to start", 9, clock % 60 < 40 and WHITE or GREY)
end

local function draw_result(row, label, now, best, colour)
  text(label, 5, row, colour, BLACK)
  text(now, 16, row, WHITE, BLACK)
  text(best, 24, row, GREY, BLACK)
end

local function draw_results()
  box(3, 3, 29, 10, BLACK)
  text("THE END", 5, 4, WHITE, BLACK)
  if is_record then text("A new record!", 16, 4, clock % 30 < 15 and GOLD or ORANGE, BLACK) end
  draw_result(6, "", "Now", "Best", GREY)
  draw_result(7, "Time", time_text(frames), time_text(kept.frames), GOLD)
  draw_result(8, "Falls", falls, kept.falls, PINK)
  draw_result(9, "Fireflies", fireflies .. "/" .. all_fireflies, kept.fireflies, LIME)
  text("Press Z to go on", 5, 11, GREY, BLACK)
end

local function draw_words()
  if room.hint then
    box(1, ROWS, COLUMNS, 1, BLACK)
    centred(room.hint, ROWS, WHITE, BLACK)
  end
  if scene == "title" then return draw_title() end
  draw_bar()
  if scene == "results" then draw_results() end
  if scene == "home" then text(("Home, just before sunrise."):sub(1, waited // 4), 4, 6, WHITE) end
end

function _draw()
  local jolt = (shake + 3) // 4 * (shake % 4 < 2 and 1 or -1)
  cls(room.sky)
  camera(view_x // 1, view_y // 1 - BAR + jolt)
  ink(room.moss)
  map(nil, 2, room.hint and ROWS - 1 or ROWS)
  draw_words()
  if room.rain then
    draw_rain()
  elseif room.type == "room" then
    draw_pollen()
  end
  if room.type == "ending" then draw_home(room.goal) end
  for _, thing in ipairs(room.things) do
    if thing.kind.draw then thing.kind.draw(thing) end
  end
  if ghost then draw_ghost() end
  for _, speck in ipairs(specks) do
    ink(speck.colour)
    spr(SPECKS[speck.life // 8 + 1], speck.x - 4, speck.y - 8)
  end
  if hero and scene ~= "dead" then draw_body(hero) end
end

load_rooms()
enter(0)

-- Music and sounds

tune("home", 14, [[
:t22 A-4 ... C-5 F-5 --- E-5 G-5 --- E-5 C-5 --- ... D-5 ... F-5 A-5 --- G-5 F-5 --- D-5 A#4 --- ...
+t20 F-2 --- ... C-3 --- ... C-2 --- ... G-2 --- ... D-2 --- ... A-2 --- ... A#2 --- ... F-3 --- ...
+p04 ... ... A-3 ... ... C-4 ... ... E-4 ... ... G-4 ... ... F-4 ... ... A-4 ... ... D-4 ... ... F-4
:t22 A-4 ... C-5 F-5 --- A-5 A#5 --- A-5 G-5 --- D-5 E-5 --- F-5 G-5 --- E-5 C-5 --- --- ... ... ...
+t20 F-2 --- ... C-3 --- ... G-2 --- ... D-3 --- ... C-2 --- ... G-2 --- ... C-2 --- ... G-2 --- ...
+p04 ... ... A-3 ... ... C-4 ... ... A#3 ... ... D-4 ... ... E-4 ... ... G-4 ... ... E-4 ... ... G-4
:t22 D-5 ... F-5 A#5 --- A-5 A-5 --- E-5 C-5 --- ... A#4 ... D-5 G-5 --- F-5 F-5 --- D-5 A-4 --- ...
+t20 A#2 --- ... F-3 --- ... A-2 --- ... E-3 --- ... G-2 --- ... D-3 --- ... D-2 --- ... A-2 --- ...
+p04 ... ... D-4 ... ... F-4 ... ... C-4 ... ... E-4 ... ... A#3 ... ... D-4 ... ... F-4 ... ... A-4
:t22 D-5 --- F-5 A#5 --- A-5 G-5 --- C-5 E-5 --- G-5 F-5 --- --- --- --- ... ... ... ... ... ... ...
+t20 A#2 --- ... F-3 --- ... C-2 --- ... G-2 --- ... F-2 --- ... C-3 --- ... F-2 --- ... C-3 --- ...
+p04 ... ... D-4 ... ... F-4 ... ... E-4 ... ... G-4 ... ... A-3 ... ... C-4 ... ... A-3 ... ... C-4
]])

tune("well", 11, [[
:p09 D-4 ... F-4 A-4 ... ... G-4 F-4 E-4 F-4 ... D-4 D-4 ... F-4 A#4 ... A-4 G-4 --- --- ... ... ...
+t15 D-2 ... ... A-2 ... D-3 D-2 ... ... A-2 ... D-3 A#2 ... ... F-3 ... A#3 C-2 ... ... G-2 ... C-3
+n02 ... ... ... C-7 ... ... ... ... ... C-7 ... ... ... ... ... C-7 ... ... ... ... ... C-7 ... ...
:p09 D-4 ... F-4 A-4 ... D-5 C-5 A-4 G-4 A-4 ... F-4 G-4 ... A#4 D-5 ... A#4 A-4 --- --- ... E-4 ...
+t15 D-2 ... ... A-2 ... D-3 D-2 ... ... A-2 ... D-3 G-2 ... ... D-3 ... G-3 A-2 ... ... E-3 ... A-3
+n02 ... ... ... C-7 ... ... ... ... ... C-7 ... ... ... ... ... C-7 ... ... ... ... ... C-7 ... ...
:p09 D-5 ... ... A-4 ... D-5 F-5 ... E-5 C-5 ... A-4 A#4 ... D-5 F-5 ... D-5 E-5 --- --- C-5 ... ...
+t15 D-2 ... ... A-2 ... D-3 F-2 ... ... C-3 ... F-3 A#2 ... ... F-3 ... A#3 C-2 ... ... G-2 ... C-3
+n02 ... ... ... C-7 ... ... ... ... ... C-7 ... ... ... ... ... C-7 ... ... ... ... ... C-7 ... ...
:p09 D-5 ... A#4 G-4 ... A#4 A-4 ... C#5 E-5 ... C#5 D-5 --- --- ... ... ... ... ... ... A-3 ... C-4
+t15 G-2 ... ... D-3 ... G-3 A-2 ... ... E-3 ... A-3 D-2 ... ... A-2 ... D-3 D-2 ... ... A-2 ... D-3
+n02 ... ... ... C-7 ... ... ... ... ... C-7 ... ... ... ... ... C-7 ... ... ... ... ... C-7 ... ...
:p09 D-4 --- --- F-4 --- G-4 A-4 --- --- C-5 ... ... A#4 --- A-4 G-4 --- D-4 F-4 --- --- ... ... ...
+t15 A#2 ... ... F-3 ... A#3 F-2 ... ... C-3 ... F-3 G-2 ... ... D-3 ... G-3 D-2 ... ... A-2 ... D-3
+n02 ... ... ... C-7 ... ... ... ... ... C-7 ... ... ... ... ... C-7 ... ... ... ... ... C-7 ... ...
:p09 D-4 --- --- F-4 --- G-4 A-4 --- C-5 F-5 ... ... E-5 ... C#5 A-4 ... G-4 E-4 ... ... A-3 ... ...
+t15 A#2 ... ... F-3 ... A#3 F-2 ... ... C-3 ... F-3 A-2 ... ... E-3 ... A-3 A-2 ... ... E-3 ... A-3
+n02 ... ... ... C-7 ... ... ... ... ... C-7 ... ... ... ... ... C-7 ... ... ... ... ... C-7 ... ...
]])

tune("hedge", 9, [[
:s07 E-4 ... A-4 A-4 B-4 C-5 E-5 ... C-5 A-4 ... ... D-5 ... B-4 G-4 A-4 B-4 E-4 --- --- ... ... ...
+t12 A-2 ... E-3 A-3 ... E-3 A-2 ... E-3 A-3 ... E-3 G-2 ... D-3 G-3 ... D-3 E-2 ... B-2 E-3 ... B-2
+n02 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7
:s07 F-4 ... A-4 C-5 ... F-5 E-5 ... C-5 G-4 ... ... F#4 A-4 D-5 F#5 ... D-5 E-5 --- --- B-4 ... ...
+t12 F-2 ... C-3 F-3 ... C-3 C-2 ... G-2 C-3 ... G-2 D-2 ... A-2 D-3 ... A-2 E-2 ... B-2 E-3 ... B-2
+n02 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7
:s07 E-4 ... A-4 A-4 B-4 C-5 E-5 ... A-5 E-5 ... ... G-5 ... D-5 B-4 C-5 D-5 E-5 --- --- ... ... ...
+t12 A-2 ... E-3 A-3 ... E-3 A-2 ... E-3 A-3 ... E-3 G-2 ... D-3 G-3 ... D-3 E-2 ... B-2 E-3 ... B-2
+n02 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7
:s07 F-5 E-5 D-5 C-5 ... A-4 B-4 ... E-5 G#4 ... B-4 A-4 --- --- ... ... ... ... ... ... A-4 B-4 C-5
+t12 F-2 ... C-3 F-3 ... C-3 E-2 ... B-2 E-3 ... B-2 A-2 ... E-3 A-3 ... E-3 A-2 ... E-3 A-3 ... E-3
+n02 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7
:s07 D-5 --- --- F-5 ... D-5 C-5 --- --- A-4 ... ... D-5 ... F-5 A-5 ... F-5 G-5 --- --- E-5 ... ...
+t12 D-2 ... A-2 D-3 ... A-2 A-2 ... E-3 A-3 ... E-3 D-2 ... A-2 D-3 ... A-2 C-2 ... G-2 C-3 ... G-2
+n02 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7
:s07 F-5 ... C-5 A-4 ... C-5 D-5 ... A-4 F-4 ... A-4 G#4 ... B-4 E-5 ... D-5 B-4 ... G#4 E-4 ... ...
+t12 F-2 ... C-3 F-3 ... C-3 D-2 ... A-2 D-3 ... A-2 E-2 ... B-2 E-3 ... B-2 E-2 ... B-2 E-3 ... B-2
+n02 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7 C-3 ... C-7 G-5 ... C-7
]])

tune("sky", 9, [[
:s13 B-4 --- --- D-5 --- G-5 F#5 --- --- D-5 --- A-4 G-4 --- B-4 E-5 --- G-5 E-5 --- --- --- ... ...
+t14 G-2 --- G-2 D-3 --- G-3 D-2 --- D-2 A-2 --- D-3 E-2 --- E-2 B-2 --- E-3 C-2 --- C-2 G-2 --- C-3
+p03 G-3 B-3 D-4 G-4 D-4 B-3 D-4 F#4 A-4 D-5 A-4 F#4 E-4 G-4 B-4 E-5 B-4 G-4 C-4 E-4 G-4 C-5 G-4 E-4
:s13 B-4 --- --- D-5 --- G-5 A-5 --- --- F#5 --- D-5 E-5 --- G-5 C-6 --- B-5 A-5 --- --- --- ... ...
+t14 G-2 --- G-2 D-3 --- G-3 D-2 --- D-2 A-2 --- D-3 C-2 --- C-2 G-2 --- C-3 D-2 --- D-2 A-2 --- D-3
+p03 G-3 B-3 D-4 G-4 D-4 B-3 D-4 F#4 A-4 D-5 A-4 F#4 C-4 E-4 G-4 C-5 G-4 E-4 D-4 F#4 A-4 D-5 A-4 F#4
:s13 B-5 --- --- G-5 --- E-5 F#5 --- --- D-5 --- B-4 C-5 --- E-5 A-5 --- G-5 D-5 --- --- --- ... ...
+t14 E-2 --- E-2 B-2 --- E-3 B-2 --- B-2 F#3 --- B-3 C-2 --- C-2 G-2 --- C-3 G-2 --- G-2 D-3 --- G-3
+p03 E-4 G-4 B-4 E-5 B-4 G-4 B-3 D-4 F#4 B-4 F#4 D-4 C-4 E-4 G-4 C-5 G-4 E-4 G-3 B-3 D-4 G-4 D-4 B-3
:s13 C-5 --- E-5 A-5 --- --- G-5 --- E-5 C-5 --- E-5 D-5 --- F#5 A-5 --- G-5 F#5 --- --- ... ... ...
+t14 A-2 --- A-2 E-3 --- A-3 C-2 --- C-2 G-2 --- C-3 D-2 --- D-2 A-2 --- D-3 D-2 --- D-2 A-2 --- D-3
+p03 A-3 C-4 E-4 A-4 E-4 C-4 C-4 E-4 G-4 C-5 G-4 E-4 D-4 F#4 A-4 D-5 A-4 F#4 D-4 F#4 A-4 D-5 A-4 F#4
:s13 G-5 --- --- D#5 --- G-5 A-5 --- --- F-5 --- A-5 B-5 --- --- --- --- --- G-5 --- --- ... ... ...
+t14 D#2 --- D#2 A#2 --- D#3 F-2 --- F-2 C-3 --- F-3 G-2 --- G-2 D-3 --- G-3 G-2 --- G-2 D-3 --- G-3
+p03 D#4 G-4 A#4 D#5 A#4 G-4 F-3 A-3 C-4 F-4 C-4 A-3 G-3 B-3 D-4 G-4 D-4 B-3 G-3 B-3 D-4 G-4 D-4 B-3
]])

sound("jump", 1, [[
:p02 G-4 A#4 D-5 F-5
]])
sound("land", 1, [[
:n02 G-3 D-3
]])
sound("pin", 2, [[
:p03 E-6 B-6
]])
sound("taut", 2, [[
:t04 E-4 B-4 E-5
]])
sound("twing", 1, [[
:p02 E-3 B-3 E-4 B-4 G-4 B-4
]])
sound("twang", 1, [[
:p02 E-2 B-2 E-3 B-3 E-4 B-4 E-5 D-5 F-5 D#5 F-5 E-5 D#5 E-5
+t02 E-2 E-2 G-2 B-2 E-3 G-3 B-3 E-4 D#4 E-4 F-4 E-4 D#4 E-4
]])
sound("bounce", 1, [[
:t03 C-3 G-2 C-3 E-3 G-3 C-4 E-4 G-4
]])
sound("slam", 2, [[
:s04 C-2 G-2 C-3 G-3 C-4 G-4 C-5 G-5
+n03 C-4 G-3 C-3 ... ... ... ... ...
]])
sound("smash", 2, [[
:n04 C-5 F-3 A-4 D-3 F-4 C-3 A-2
]])
sound("dew", 2, [[
:t05 E-5 B-5 E-6 B-6
]])
sound("key", 3, [[
:s05 A-5 E-6 A-6
]])
sound("gate", 3, [[
:n04 C-3 ... D-3 ... E-3 ...
+s04 D-4 F#4 A-4 D-5 F#5 A-5
]])
sound("firefly", 3, [[
:p06 G-5 B-5 D-6 G-6 D-6 B-6
]])
sound("ouch", 2, [[
:s03 B-4 F-4 D-4 G#3 F-3 B-2
+n03 C-6 G-5 C-5 G-4 C-4 G-3
]])
sound("goal", 4, [[
:t09 C-5 E-5 G-5 C-6 E-6
+p04 G-4 C-5 E-5 G-5 C-6
]])
