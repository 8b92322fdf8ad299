-- Dew: two spiders share a thread, and a drop hangs halfway along it.
--
-- Each pond is a rectangle of type "room" in dew.tmj, one screen in size, and they are played in the map's order.
-- Its properties are `hint`, `tune`, and the colours `water` and `bank`. It may also have `lone_hint`, `toss`, and
-- `wilt`, the seconds for which a flower stays open. Spiders walk on "ground" tiles, and "thorn" tiles burst the drop.
-- These objects belong to the room that they lie in:
--
--   spider      a point: two of them, the first player's first
--   bud, moth   a point
--   wasp        a strip 16 pixels thick, along which it goes to and fro at its `speed`
--   raft        a strip 16 pixels tall between two shores, with a `speed`
--   toadstool   a point, which raises the bridges of its `colour`
--   bridge      a strip 16 pixels tall, with a `colour`

-- Lengths are in pixels, and times in frames.
local WALK = 1.5
local WALK_DIAGONAL = 1.125
local MARGIN = 5 -- A spider stops this far from the water.
local CORNER_HELP = 7 -- A spider that misses a path by this much slides onto it.
local THORN_REACH = 2
local BUD_REACH = 10
local STING_REACH = 8
local TOADSTOOL_REACH = 9
local CALL_TIME = 24 -- Two calls make a toss if they are no further apart than this.
local TOSS_TIME = 60
local TOSS_HEIGHT = 30
local TOSS_REST = 16 -- The drop cannot be kept in the air for ever.
local SAFE_TIME = 90 -- Insects leave a new drop alone for this long.
local BRIDGE_TIME = 12 -- This is too short to cross in, so nobody can be stranded.
local DOCK_REACH = 40 -- An empty raft comes to a spider that is this near to an end of its strip.
local EMPTY_RAFT_SPEED = 4
local MOTH_SPEED = 0.375
local LONE_EASE = 1.5 -- For one player, flowers last this many times as long, and the moth is slower.
local SPILL_TIME = 30
local TRAVEL_TIME = 45
local CHEER_TIME = 100

local COLUMNS, BLOCK, HALF_SCREEN = 48, 16, 192
local NIGHT, GREY, WHITE, GOLD, PINK, BLUE, RED = 233, 246, 231, 222, 218, 117, 203
local GLINT, SILK = 74, 254
local CHIME = { 24, 26, 28, 31, 33, 36, 38, 40, 43, 45 }
local KEYS = {
  amber = { "Arrows", " walk" },
  amber_toss = { "Arrows  Enter", " toss" },
  plum = { "WASD", " walk  ", "T", " leave" },
  plum_toss = { "WASD  F", " toss  ", "T", " leave" },
  lone = { "Space", " swaps  ", "Hold Z", " to move both, ", "X", " to mirror" },
  lone_toss = { "Enter", " toss  ", "Space", " swap  ", "Hold Z", " both, ", "X", " mirror" },
}

-- A picture is its left tile and its right, named by the glyphs that a terminal shows.
local DROP, ALARMED_DROP = { "◀", "▶" }, { "◆", "●" }
local LILY = { bud = { "♠", "♣" }, half = { "♥", "♦" }, open = { "★", "☼" } }
local MOONFLOWER = { bud = { "☾", "☽" }, half = { "☉", "♁" }, open = { "☆", "⛭" } }
local WASP = { { "Σ", "Θ" }, { "Ξ", "Φ" } }
local MOTH = { { "Μ", "Ψ" }, { "Ν", "ψ" } }
local TOADSTOOL, TRODDEN_TOADSTOOL = { "Π", "π" }, { "╒", "╕" }
local BRIDGE, SUNKEN_BRIDGE = { "▧", "▨" }, { "□", "▢" }
local LEGS, RAFT = "╭", "▣" -- Each is the first of three tiles.
-- Thread is laid in pieces 8 pixels long. These are listed by how far each goes sideways, from 0.
local FLAT_THREAD = { "─", "╴", "╶", "┬", "┴", "┼", "├", "┤", "╲" }
local STEEP_THREAD = { "│", "╵", "╷", "┌", "┐", "└", "┘", "╱", "╲" }

local abs, floor, max, min, random, sin = math.abs, math.floor, math.max, math.min, math.random, math.sin

local rooms = objects("room")
local amber = { x = 0, y = 0, body = { "☺", "☻" }, colour = 214, stride = 0, call = 0 }
local plum = { x = 0, y = 0, body = { "⚇", "⚉" }, colour = 177, stride = 0, call = 0 }
local spiders = { amber, plum }
local drop = { x = 0, y = 0, flight = 0, rest = 0, safe = 0, twang = 0 }
local view = { x = 0, y = 0 }
local sparks = {}
local paired, steered = false, amber
local number, pond, last_pond = 1, nil, nil
local trip -- It holds the time and the spills since the title.
local scene, timer, frame = "title", 0, 0

-- Places --

local function near(a, b, reach)
  return abs(a.x - b.x) < reach and abs(a.y - b.y) < reach
end

local function inside(area, x, y)
  return x >= area.x and x < area.x + area.width and y >= area.y and y < area.y + area.height
end

local function clamp(value, low, high)
  return value < low and low or value > high and high or value
end

local function clock_face(seconds)
  return seconds // 60 .. (seconds % 60 < 10 and ":0" or ":") .. seconds % 60
end

local function partner(spider)
  return spider == amber and plum or amber
end

local function things_in(room, kind)
  local things = {}
  for _, thing in ipairs(objects(kind)) do
    if inside(room, thing.x, thing.y) then things[#things + 1] = thing end
  end
  return things
end

-- A wasp or a raft starts at the first end of its strip, and `goal` is the end that it makes for.
local function shuttles_in(room, kind)
  local shuttles = {}
  for i, strip in ipairs(things_in(room, kind)) do
    local first = { x = strip.x + BLOCK / 2, y = strip.y + BLOCK / 2 }
    local last = { x = strip.x + strip.width - BLOCK / 2, y = strip.y + strip.height - BLOCK / 2 }
    shuttles[i] = { x = first.x, y = first.y, ends = { first, last }, goal = 1, speed = strip.speed }
  end
  return shuttles
end

-- Gives how far the thing moved.
local function approach(thing, goal, speed)
  local dx, dy = clamp(goal.x - thing.x, -speed, speed), clamp(goal.y - thing.y, -speed, speed)
  thing.x, thing.y = thing.x + dx, thing.y + dy
  return dx, dy
end

local function enter(room)
  last_pond, pond = pond, { room = room, heading = number .. " " .. room.name, spills = 0, open = 0, glints = {} }
  pond.marks, pond.flowers = things_in(room, "spider"), things_in(room, "bud")
  pond.bridges, pond.toadstools = things_in(room, "bridge"), things_in(room, "toadstool")
  pond.wasps, pond.rafts = shuttles_in(room, "wasp"), shuttles_in(room, "raft")
  pond.moths = things_in(room, "moth")
  for _, moth in ipairs(pond.moths) do moth.home = { x = moth.x, y = moth.y } end
  for _, bridge in ipairs(pond.bridges) do bridge.time = 0 end
  music(room.tune)
end

local function show(name)
  scene, timer = name, 0
end

local function burst(place, colour, count)
  for i = 1, count do
    local angle, speed = 2 * math.pi * i / count, 1 + random()
    local dx, dy = math.cos(angle) * speed, sin(angle) * speed - 0.5
    sparks[#sparks + 1] = { x = place.x, y = place.y, dx = dx, dy = dy, life = random(18, 30), colour = colour }
  end
end

local function move_sparks()
  for i = #sparks, 1, -1 do
    local spark = sparks[i]
    spark.x, spark.y, spark.life = spark.x + spark.dx, spark.y + spark.dy, spark.life - 1
    spark.dx, spark.dy = spark.dx * 0.93, spark.dy * 0.93 + 0.04
    if spark.life == 0 then table.remove(sparks, i) end
  end
end

-- Now and then a glint starts on open water, and the oldest goes.
local function add_glint()
  local room = pond.room
  local x, y = room.x + random(0, room.width - BLOCK), room.y + random(4, room.height - 4)
  if touches("ground", x, y, BLOCK, 1) or touches("thorn", x, y, BLOCK, 1) then return end
  table.insert(pond.glints, { x = x, y = y, born = frame })
  if #pond.glints > 4 then table.remove(pond.glints, 1) end
end

-- The spiders --

local function on_raft(raft, x, y)
  return abs(x - raft.x) <= BLOCK * 0.75 and abs(y - raft.y) <= BLOCK / 2
end

local function has_footing(x, y)
  if touches("ground", x, y) then return true end
  for _, bridge in ipairs(pond.bridges) do
    if bridge.time > 0 and inside(bridge, x, y) then return true end
  end
  for _, raft in ipairs(pond.rafts) do
    if on_raft(raft, x, y) then return true end
  end
  return false
end

-- Moves along one axis. With `slides`, a spider that is stopped moves sideways to a path that is close.
local function step(spider, dx, dy, speed, slides)
  local x, y = spider.x + dx * MARGIN, spider.y + dy * MARGIN
  if has_footing(x, y) then
    spider.x, spider.y = spider.x + dx * speed, spider.y + dy * speed
  elseif slides then
    for side = -1, 1, 2 do
      local across, down = dy * side, dx * side
      if has_footing(x + across * CORNER_HELP, y + down * CORNER_HELP) then
        return step(spider, across, down, speed, false)
      end
    end
  end
end

-- Draws a spider in from the edge of a path that it is following.
local function keep_in(spider, across, down)
  local x, y, reach = spider.x, spider.y, MARGIN - 2
  local before, after = has_footing(x - across * reach, y - down * reach), has_footing(x + across * reach, y + down * reach)
  if before ~= after then step(spider, after and across or -across, after and down or -down, 0.5, false) end
end

local function walk(spider, dx, dy)
  if dx == 0 and dy == 0 then return end
  local straight = dx == 0 or dy == 0
  local speed = straight and WALK or WALK_DIAGONAL
  if dx ~= 0 then step(spider, dx, 0, speed, straight) end
  if dy ~= 0 then step(spider, 0, dy, speed, straight) end
  if straight then keep_in(spider, dy, dx) end
  spider.stride = spider.stride + 1
end

local function direction(player)
  local dx = (btn("right", player) and 1 or 0) - (btn("left", player) and 1 or 0)
  local dy = (btn("down", player) and 1 or 0) - (btn("up", player) and 1 or 0)
  return dx, dy
end

local function steer_paired()
  for player, spider in ipairs(spiders) do
    walk(spider, direction(player))
    if btnp("south", player) then
      spider.call = CALL_TIME
      sfx(spider == amber and "amber" or "plum")
    end
  end
end

local function steer_alone()
  if btnp("east") then
    steered = partner(steered)
    sfx(steered == amber and "amber" or "plum")
  end
  local dx, dy = direction(1)
  walk(steered, dx, dy)
  if btn("west") then
    walk(partner(steered), dx, dy)
  elseif btn("north") then
    walk(partner(steered), -dx, -dy)
  end
  if btnp("south") then amber.call, plum.call = CALL_TIME, CALL_TIME end
end

-- The second player joins by walking or tossing, and leaves with North.
local function join_or_leave()
  if paired then
    if btnp("north", 2) then
      paired, steered = false, amber
      sfx("leave")
    end
  elseif btnp("south", 2) or btnp("left", 2) or btnp("right", 2) or btnp("up", 2) or btnp("down", 2) then
    paired = true
    burst(plum, plum.colour, 10)
    sfx("join")
  end
end

-- The pond --

local function hang_drop()
  drop.x, drop.y = (amber.x + plum.x) / 2, (amber.y + plum.y) / 2
end

local function thorns_within(reach)
  return touches("thorn", drop.x - reach, drop.y - reach, 2 * reach, 2 * reach)
end

local function toss_drop()
  if drop.flight > 0 then
    drop.flight = drop.flight - 1
    if drop.flight == 0 then
      drop.rest, drop.twang = TOSS_REST, 24
      sfx("land")
    end
  elseif drop.rest > 0 then
    drop.rest = drop.rest - 1
  elseif pond.room.toss and amber.call > 0 and plum.call > 0 then
    drop.flight, drop.twang, amber.call, plum.call = TOSS_TIME, 30, 0, 0
    sfx("toss")
  end
end

local function rides(spider, raft)
  return on_raft(raft, spider.x, spider.y) and not touches("ground", spider.x, spider.y)
end

local function fetch_raft(raft)
  raft.launched = false
  for i, dock in ipairs(raft.ends) do
    if near(dock, amber, DOCK_REACH) or near(dock, plum, DOCK_REACH) then raft.goal = i end
  end
  approach(raft, raft.ends[raft.goal], EMPTY_RAFT_SPEED)
end

-- A raft sets off when its rider is well aboard, and waits at the other end.
local function move_raft(raft)
  local riders = {}
  for _, spider in ipairs(spiders) do
    if rides(spider, raft) then riders[#riders + 1] = spider end
  end
  if #riders == 0 then return fetch_raft(raft) end
  if not raft.launched and abs(riders[1].x - raft.x) < MARGIN then
    raft.launched, raft.goal = true, 3 - raft.goal
    sfx("rise")
  end
  local dx = approach(raft, raft.ends[raft.goal], raft.speed)
  for _, rider in ipairs(riders) do rider.x = rider.x + dx end
end

local function work_bridges()
  for _, bridge in ipairs(pond.bridges) do bridge.time = max(0, bridge.time - 1) end
  for _, toadstool in ipairs(pond.toadstools) do
    local trodden = near(toadstool, amber, TOADSTOOL_REACH) or near(toadstool, plum, TOADSTOOL_REACH)
    if trodden then
      for _, bridge in ipairs(pond.bridges) do
        if bridge.colour == toadstool.colour then bridge.time = BRIDGE_TIME end
      end
    end
    if trodden ~= (toadstool.trodden or false) then sfx(trodden and "rise" or "sink") end
    toadstool.trodden = trodden
  end
end

local function move_insects()
  for _, wasp in ipairs(pond.wasps) do
    if near(wasp, wasp.ends[wasp.goal], wasp.speed) then wasp.goal = 3 - wasp.goal end
    approach(wasp, wasp.ends[wasp.goal], wasp.speed)
  end
  if drop.safe > 0 then return end
  for _, moth in ipairs(pond.moths) do approach(moth, drop, paired and MOTH_SPEED or MOTH_SPEED / LONE_EASE) end
end

local function stung_by(insects)
  for _, insect in ipairs(insects) do
    if near(insect, drop, STING_REACH) then return true end
  end
  return false
end

-- Gives what has gone wrong, if anything has, and whom it befell.
local function mishap()
  for _, spider in ipairs(spiders) do
    if not has_footing(spider.x, spider.y) then return "Splash! Spiders cannot swim.", spider end
  end
  if drop.flight > 0 then return end
  if thorns_within(THORN_REACH) then return "Pop! Mind the brambles.", drop end
  if drop.safe > 0 then return end
  if stung_by(pond.wasps) then return "Slurp! A wasp drank it.", drop end
  if stung_by(pond.moths) then return "Slurp! The moth drank it.", drop end
end

-- After a spill the spiders go back to their marks. Those are only ever on firm ground.
local function move_marks()
  if touches("ground", amber.x, amber.y) and touches("ground", plum.x, plum.y) and not thorns_within(THORN_REACH) then
    pond.marks = { { x = amber.x, y = amber.y }, { x = plum.x, y = plum.y } }
  end
end

local function bloom(flower)
  flower.opened, pond.open = frame, pond.open + 1
  burst(flower, pond.room.wilt and WHITE or PINK, 8)
  tone(CHIME[(pond.open - 1) % #CHIME + 1] + 12, 0.2, "triangle")
  sfx("bloom")
end

local function water_flowers()
  local wilt = pond.room.wilt
  for _, flower in ipairs(pond.flowers) do
    if drop.flight == 0 and near(flower, drop, BUD_REACH) then
      if not flower.opened then
        bloom(flower)
        move_marks()
      end
      flower.life = wilt and wilt * 60 * (paired and 1 or LONE_EASE)
    elseif flower.life then
      flower.life = flower.life - 1
      if flower.life <= 0 then
        flower.life, flower.opened, pond.open = nil, nil, pond.open - 1
        sfx("sink")
      end
    end
  end
end

-- Scenes --

local function glide(thing, goal, share)
  thing.x, thing.y = thing.x + (goal.x - thing.x) * share, thing.y + (goal.y - thing.y) * share
end

-- Eases the spiders to their marks, the moths home and the view to the room. A share of 1 arrives.
local function glide_home(share)
  for i, spider in ipairs(spiders) do glide(spider, pond.marks[i], share) end
  for _, moth in ipairs(pond.moths) do glide(moth, moth.home, share) end
  glide(view, pond.room, share)
  hang_drop()
end

local function show_title()
  enter(objects("title")[1])
  glide_home(1)
  for _, flower in ipairs(pond.flowers) do flower.opened = -60 end
  number = (kept.ponds or 0) < #rooms and (kept.ponds or 0) + 1 or 1
  show("title")
end

local function finish()
  local record = trip.alone and "best_alone" or "best_paired"
  local seconds = trip.frames // 60
  trip.is_best = trip.first == 1 and seconds < (kept[record] or math.huge)
  if trip.is_best then kept[record] = seconds end
  enter(objects("ending")[1])
end

local function started()
  return btnp("south") or btnp("south", 2)
end

local update = {}

function update.title()
  local turn = (btnp("right") and 1 or 0) - (btnp("left") and 1 or 0)
  local chosen = clamp(number + turn, 1, min(#rooms, (kept.ponds or 0) + 1))
  if chosen ~= number then sfx("amber") end
  number = chosen
  amber.y, plum.y = pond.marks[1].y + 40 - 40 * math.cos(timer / 50), pond.marks[2].y + 32 - 32 * math.cos(timer / 70)
  amber.stride, plum.stride = timer // 2, timer // 2
  hang_drop()
  if started() then
    trip = { first = number, frames = 0, time = clock_face(0), spills = 0, alone = true }
    enter(rooms[number])
    show("travel")
  end
end

function update.travel()
  drop.flight = 0
  glide_home(timer < TRAVEL_TIME and min(timer / 80, 0.25) or 1)
  if timer < TRAVEL_TIME then return end
  drop.safe, pond.news = SAFE_TIME, nil
  show(pond.room.type == "ending" and "ending" or "play")
end

function update.play()
  trip.frames, drop.safe = trip.frames + 1, max(0, drop.safe - 1)
  if trip.frames % 60 == 0 then trip.time = clock_face(trip.frames // 60) end
  trip.alone = trip.alone and not paired
  for _, raft in ipairs(pond.rafts) do move_raft(raft) end
  if paired then steer_paired() else steer_alone() end
  hang_drop()
  toss_drop()
  work_bridges()
  move_insects()
  water_flowers()
  local news, victim = mishap()
  if pond.open == #pond.flowers then
    kept.ponds = max(kept.ponds or 0, number)
    pond.news = pond.spills == 0 and "In bloom, and not a drop spilt!" or "The pond is in bloom!"
    for _, flower in ipairs(pond.flowers) do flower.life = nil end
    music()
    sfx("cheer")
    show("cheer")
  elseif news then
    pond.news, pond.victim, pond.spills, trip.spills = news, victim, pond.spills + 1, trip.spills + 1
    burst(victim, BLUE, 14)
    sfx(victim == drop and "pop" or "splash")
    show("spill")
  end
end

function update.spill()
  if timer == SPILL_TIME then show("travel") end
end

function update.cheer()
  if timer % 12 == 0 then burst(pond.flowers[timer // 12 % #pond.flowers + 1], GOLD, 6) end
  if timer < CHEER_TIME then return end
  if number < #rooms then
    number = number + 1
    enter(rooms[number])
  else
    finish()
  end
  show("travel")
end

function update.ending()
  local flower = timer % 10 == 0 and pond.flowers[timer // 10]
  if flower then bloom(flower) end
  if pond.open == #pond.flowers and started() then show_title() end
end

function _update()
  frame, timer, drop.twang = frame + 1, timer + 1, max(0, drop.twang - 1)
  amber.call, plum.call = max(0, amber.call - 1), max(0, plum.call - 1)
  -- The press that joins on the title does not also start the game.
  local was_paired = paired
  join_or_leave()
  if scene ~= "title" or paired == was_paired then update[scene]() end
  move_sparks()
  if frame % 10 == 0 then add_glint() end
end

-- Drawing --

local function draw(picture, x, y, colour, mirrored)
  ink(colour)
  if mirrored then
    spr(picture[2], x - 8, y - 8, 1, 1, true)
    spr(picture[1], x, y - 8, 1, 1, true)
  else
    spr(picture[1], x - 8, y - 8)
    spr(picture[2], x, y - 8)
  end
end

local function draw_glints()
  ink(GLINT)
  for _, glint in ipairs(pond.glints) do spr("▬", glint.x + min(8, (frame - glint.born) // 12), glint.y - 8) end
end

local function draw_flower(flower, kind, colour)
  local picture = kind.bud
  if flower.opened then
    local is_closing = flower.life and flower.life < 180 and (flower.life < 60 or frame % 20 < 10)
    picture = (frame - flower.opened < 8 or is_closing) and kind.half or kind.open
  end
  draw(picture, flower.x, flower.y - (frame + flower.x) // 40 % 2, flower.opened and GOLD or colour)
end

local function draw_fixtures(place)
  for _, bridge in ipairs(place.bridges) do
    for x = bridge.x + 8, bridge.x + bridge.width, BLOCK do
      local sag = bridge.time > 0 and (BRIDGE_TIME - bridge.time) / 3 or 0
      draw(bridge.time > 0 and BRIDGE or SUNKEN_BRIDGE, x, bridge.y + 8 + sag, bridge.colour)
    end
  end
  for _, toadstool in ipairs(place.toadstools) do
    draw(toadstool.trodden and TRODDEN_TOADSTOOL or TOADSTOOL, toadstool.x, toadstool.y - 1, toadstool.colour)
  end
  ink(GOLD)
  for _, raft in ipairs(place.rafts) do spr(RAFT, raft.x - 12, raft.y - 8, 3, 1) end
  for _, flower in ipairs(place.flowers) do draw_flower(flower, place.room.wilt and MOONFLOWER or LILY, PINK) end
end

-- Draws from the drop outwards, so that the spider hides the end of the last piece.
local function draw_thread(x, y, spider)
  local dx, dy = spider.x - x, spider.y - 3 - y
  local length = max(abs(dx), abs(dy), 1)
  local is_flat = abs(dx) >= abs(dy)
  local pieces = is_flat and FLAT_THREAD or STEEP_THREAD
  local across, down, mirrored = dx * 8 / length, dy * 8 / length, (dx < 0) ~= (dy < 0)
  local x0, y0 = floor(x), floor(y)
  for _ = 1, (length + 4) // 8 do
    x, y = x + across, y + down
    local x1, y1 = floor(x), floor(y)
    local sideways = abs(is_flat and y1 - y0 or x1 - x0)
    spr(pieces[sideways + 1], (dy < 0 and x1 or x0) - (mirrored and 8 or 0), (dy < 0 and y1 or y0) - 4, 1, 1, mirrored)
    x0, y0 = x1, y1
  end
end

local function draw_spider(spider)
  if scene == "spill" and pond.victim == spider then return end
  local is_glad = scene == "cheer" or scene == "ending"
  local hop = is_glad and 6 * abs(sin(timer / 7 + spider.colour)) or spider.stride // 4 % 2
  local x, y = floor(spider.x), floor(spider.y - 3 - hop) + (spider.call > 0 and 2 or 0)
  ink(spider.colour)
  spr(LEGS, x - 12, y - 8, 3, 1, spider.stride % 10 < 5)
  local look_x, look_y = clamp((drop.x - x + 16) // 32, -1, 1), clamp((drop.y - y + 16) // 32, -1, 1)
  spr("╰", x - 4 + look_x, y - 8 + look_y)
  draw(spider.body, x, y, spider.colour)
  if spider.call > 0 then
    spr("⭡", x - 3, y - 23)
  elseif scene == "play" and not paired and (spider == steered or btn("west") or btn("north")) then
    ink(WHITE)
    spr("▼", x - 3, y - 22 + frame // 15 % 2)
  end
end

local function draw_drop(y)
  if scene == "spill" and pond.victim == drop then return end
  local flown = drop.flight / TOSS_TIME
  local is_alarmed = scene == "play" and drop.flight == 0 and thorns_within(THORN_REACH + 5)
  if drop.flight > 0 then
    ink(GREY)
    spr("▃", drop.x - 4, drop.y - 6)
    y = drop.y - 4 * TOSS_HEIGHT * flown * (1 - flown)
  end
  draw(is_alarmed and ALARMED_DROP or DROP, drop.x, y - 1, is_alarmed and RED or BLUE)
end

local function draw_actors()
  local sag = drop.y + sin(frame / 20) + drop.twang / 5 * sin(drop.twang / 1.5)
  ink(scene == "spill" and GREY or SILK)
  draw_thread(drop.x, sag, amber)
  draw_thread(drop.x, sag, plum)
  draw_spider(amber)
  draw_spider(plum)
  for _, wasp in ipairs(pond.wasps) do draw(WASP[frame // 3 % 2 + 1], wasp.x, wasp.y, RED, wasp.goal == 1) end
  for _, moth in ipairs(pond.moths) do draw(MOTH[frame // 7 % 2 + 1], moth.x, moth.y + 2 * sin(frame / 9), RED) end
  for _, spark in ipairs(sparks) do
    ink(spark.colour)
    spr(spark.life > 14 and "♯" or "╜", spark.x - 4, spark.y - 8)
  end
  draw_drop(sag)
end

local function centre(line, row, colour, paper)
  text(line, (COLUMNS - #line) // 2 + 1, row, colour, paper)
end

-- Writes keys and what they do, by turns, so that each key stands out from the words around it.
local function write_keys(parts, column, colour)
  for index, part in ipairs(parts) do
    text(part, column, 17, index % 2 == 1 and colour or GREY, NIGHT)
    column = column + #part
  end
end

local function write_controls()
  local toss = pond.room.toss
  if paired then
    write_keys(toss and KEYS.amber_toss or KEYS.amber, 2, amber.colour)
    write_keys(toss and KEYS.plum_toss or KEYS.plum, toss and 27 or 30, plum.colour)
  else
    write_keys(toss and KEYS.lone_toss or KEYS.lone, 2, GOLD)
    text("2P: F joins", 31, 1, plum.colour, NIGHT)
  end
end

local function write_status()
  local room = pond.room
  text(pond.heading, 2, 1, WHITE, NIGHT)
  for i = 1, #pond.flowers do text(i <= pond.open and "⛤" or "☐", 19 + i, 1, i <= pond.open and PINK or GREY, NIGHT) end
  text(trip.time, COLUMNS - #trip.time, 1, GREY, NIGHT)
  centre(pond.news or not paired and room.lone_hint or room.hint, 16, pond.news and GOLD or WHITE, NIGHT)
  write_controls()
end

local function write_title()
  centre("Two spiders, one thread, one drop", 10, BLUE)
  if kept.ponds then centre("< " .. number .. " " .. rooms[number].name .. " >", 12, WHITE) end
  centre("Enter starts", kept.ponds and 14 or 13, frame % 60 < 40 and GOLD or WHITE)
  centre(paired and "Amber: arrows, Enter    Plum: WASD, F" or "A second player joins with F, or a pad", 16, plum.colour, NIGHT)
  if kept.best_paired then text("Best for two " .. clock_face(kept.best_paired), 2, 1, GOLD, NIGHT) end
  if kept.best_alone then text("Best alone " .. clock_face(kept.best_alone), 32, 1, GOLD, NIGHT) end
end

local function write_ending()
  centre("THE END", 1, GOLD, NIGHT)
  centre("The sun is up, and every lily is awake.", 12, WHITE)
  centre("Time " .. trip.time .. "   Spills " .. trip.spills, 14, GOLD)
  centre(trip.is_best and "A new best time!" or "Thank you for meeting halfway.", 16, PINK, NIGHT)
  if pond.open == #pond.flowers then centre("Press Enter", 17, GREY, NIGHT) end
end

function _draw()
  local room = pond.room
  local slide = last_pond and abs(view.x - room.x) + abs(view.y - room.y) or 0
  local colours = slide > HALF_SCREEN and last_pond.room or room -- They change halfway, while all is moving.
  local shake = scene == "spill" and timer < 12 and timer // 2 % 2 * 2 or 0
  cls(colours.water)
  camera(floor(view.x + 0.5) + shake, floor(view.y + 0.5) - BLOCK)
  ink(colours.bank)
  map("ponds", 2, 15)
  box(1, 1, COLUMNS, 1, NIGHT)
  box(1, 16, COLUMNS, 2, NIGHT)
  if room.type == "room" then
    write_status()
  elseif scene == "title" then
    write_title()
  elseif scene == "ending" then
    write_ending()
  end
  if room.type == "room" then draw_glints() end
  if slide > 0 then draw_fixtures(last_pond) end
  draw_fixtures(pond)
  draw_actors()
end

show_title()

-- Music --

tune("title", 14, [[
:t22 A-4 --- C-5 --- F-5 --- E-5 C-5 D-5 --- --- A-4 F-4 --- A-4 ---
+t21 F-2 --- --- --- C-3 --- --- --- D-2 --- --- --- A-2 --- --- ---
+p04 ... A-3 C-4 F-4 C-4 ... A-3 ... ... F-3 A-3 D-4 A-3 ... F-3 ...
:t22 A#4 --- D-5 --- G-5 --- F-5 D-5 E-5 --- --- C-5 G-4 --- --- ...
+t21 A#2 --- --- --- F-3 --- --- --- C-2 --- --- --- G-2 --- --- ---
+p04 ... D-4 F-4 A#4 F-4 ... D-4 ... ... E-3 G-3 C-4 G-3 ... E-3 ...
:t22 A-4 --- C-5 --- F-5 --- G-5 A-5 F-5 --- --- D-5 A-4 --- D-5 ---
+t21 F-2 --- --- --- C-3 --- --- --- D-2 --- --- --- A-2 --- --- ---
+p04 ... A-3 C-4 F-4 C-4 ... A-3 ... ... F-3 A-3 D-4 A-3 ... F-3 ...
:t22 D-5 --- F-5 D-5 C-5 --- E-5 G-5 F-5 --- --- --- --- --- ... ...
+t21 G-2 --- --- --- D-3 --- --- --- F-2 --- --- --- C-3 --- --- ---
+p04 ... A#3 D-4 G-4 D-4 ... A#3 ... ... A-3 C-4 F-4 C-4 ... A-3 ...
]])

tune("pond", 12, [[
:s09 C-5 ... A-4 ... C-5 D-5 C-5 ... ... ... F-4 G-4 A-4 --- ... ...
+t18 F-2 --- ... C-3 F-2 --- C-3 ... F-2 --- ... C-3 F-2 --- C-3 ...
+n01 ... ... C-7 ... ... ... C-7 G-6 ... ... C-7 ... ... ... C-7 G-6
:s09 D-5 ... A#4 ... D-5 F-5 D-5 ... ... ... G-4 A-4 G-4 --- ... ...
+t18 A#2 --- ... F-3 A#2 --- F-3 ... C-2 --- ... G-2 C-2 --- G-2 ...
+n01 ... ... C-7 ... ... ... C-7 G-6 ... ... C-7 ... ... ... C-7 G-6
:s09 C-5 ... A-4 ... C-5 D-5 F-5 ... E-5 ... C-5 ... A-4 --- ... ...
+t18 F-2 --- ... C-3 F-2 --- C-3 ... A-2 --- ... E-3 A-2 --- E-3 ...
+n01 ... ... C-7 ... ... ... C-7 G-6 ... ... C-7 ... ... ... C-7 G-6
:s09 A#4 ... D-5 ... C-5 ... G-4 ... F-4 --- ... ... ... ... ... ...
+t18 G-2 --- ... D-3 G-2 --- D-3 ... F-2 --- ... C-3 F-2 --- C-3 ...
+n01 ... ... C-7 ... ... ... C-7 G-6 ... ... C-7 ... ... ... C-7 G-6
:s09 ... ... F-5 E-5 D-5 ... A-4 ... ... ... E-5 D-5 C-5 ... A-4 ...
+t18 D-2 --- ... A-2 D-2 --- A-2 ... A-2 --- ... E-3 A-2 --- E-3 ...
+n01 ... ... C-7 ... ... ... C-7 G-6 ... ... C-7 ... ... ... C-7 G-6
:s09 ... ... D-5 C-5 A#4 ... F-4 ... G-4 A-4 A#4 C-5 E-5 --- ... ...
+t18 A#2 --- ... F-3 A#2 --- F-3 ... C-2 --- ... G-2 C-2 --- G-2 ...
+n01 ... ... C-7 ... ... ... C-7 G-6 ... ... C-7 ... ... ... C-7 G-6
]])

tune("reeds", 11, [[
:p12 D-5 --- ... A-4 D-5 E-5 F-5 ... E-5 --- ... C-5 G-4 --- ... ...
+t16 D-2 ... A-2 ... D-3 ... A-2 ... C-2 ... G-2 ... C-3 ... G-2 ...
+n01 C-4 ... C-7 ... G-5 ... C-7 ... C-4 ... C-7 ... G-5 ... C-7 ...
:p12 D-5 --- ... A#4 F-4 ... A#4 D-5 C#5 --- E-5 --- A-4 --- ... ...
+t16 A#2 ... F-3 ... A#3 ... F-3 ... A-2 ... E-3 ... A-3 ... E-3 ...
+n01 C-4 ... C-7 ... G-5 ... C-7 ... C-4 ... C-7 ... G-5 ... C-7 ...
:p12 D-5 --- ... A-4 D-5 E-5 F-5 ... G-5 --- ... E-5 C-5 --- G-5 ...
+t16 D-2 ... A-2 ... D-3 ... A-2 ... C-2 ... G-2 ... C-3 ... G-2 ...
+n01 C-4 ... C-7 ... G-5 ... C-7 ... C-4 ... C-7 ... G-5 ... C-7 ...
:p12 F-5 ... D-5 ... A#4 ... D-5 F-5 E-5 --- C#5 --- A-4 ... ... ...
+t16 A#2 ... F-3 ... A#3 ... F-3 ... A-2 ... E-3 ... A-3 ... E-3 ...
+n01 C-4 ... C-7 ... G-5 ... C-7 ... C-4 ... C-7 ... G-5 ... C-7 ...
:p12 A#4 ... ... D-5 G-5 --- F-5 ... A-4 ... ... D-5 F-5 --- E-5 D-5
+t16 G-2 ... D-3 ... G-3 ... D-3 ... D-2 ... A-2 ... D-3 ... A-2 ...
+n01 C-4 ... C-7 ... G-5 ... C-7 ... C-4 ... C-7 ... G-5 ... C-7 ...
:p12 G-4 ... A#4 ... D-5 ... G-5 ... E-5 --- --- --- ... ... C#5 ...
+t16 G-2 ... D-3 ... G-3 ... D-3 ... A-2 ... E-3 ... A-3 ... E-3 ...
+n01 C-4 ... C-7 ... G-5 ... C-7 ... C-4 ... C-7 ... G-5 ... C-7 ...
]])

tune("chase", 8, [[
:s08 A-4 ... C-5 E-5 ... C-5 A-4 ... A-4 ... C-5 F-5 ... C-5 A-4 ...
+t12 A-2 ... A-3 A-2 ... A-2 A-3 ... F-2 ... F-3 F-2 ... F-2 F-3 ...
+n01 C-4 ... C-7 ... G-5 ... C-7 C-7 C-4 ... C-7 ... G-5 ... C-7 C-7
:s08 B-4 ... D-5 G-5 ... F-5 D-5 ... E-5 --- B-4 ... G#4 --- B-4 ...
+t12 G-2 ... G-3 G-2 ... G-2 G-3 ... E-2 ... E-3 E-2 ... E-2 E-3 ...
+n01 C-4 ... C-7 ... G-5 ... C-7 C-7 C-4 ... C-7 ... G-5 ... C-7 C-7
:s08 A-5 ... E-5 C-5 ... E-5 A-5 ... A-5 ... F-5 C-5 ... F-5 A-5 ...
+t12 A-2 ... A-3 A-2 ... A-2 A-3 ... F-2 ... F-3 F-2 ... F-2 F-3 ...
+n01 C-4 ... C-7 ... G-5 ... C-7 C-7 C-4 ... C-7 ... G-5 ... C-7 C-7
:s08 F-5 E-5 D-5 ... A-4 ... D-5 F-5 E-5 --- --- --- G#5 --- ... ...
+t12 D-2 ... D-3 D-2 ... D-2 D-3 ... E-2 ... E-3 E-2 ... E-2 E-3 ...
+n01 C-4 ... C-7 ... G-5 ... C-7 C-7 C-4 ... C-7 ... G-5 ... C-7 C-7
]])

tune("dawn", 10, [[
:s14 B-4 --- D-5 --- G-5 --- F#5 D-5 E-5 --- --- B-4 G-4 --- B-4 ---
+t15 G-2 --- D-3 --- G-3 --- D-3 --- E-2 --- B-2 --- E-3 --- B-2 ---
+p04 G-3 B-3 D-4 G-4 D-4 B-3 D-4 G-4 E-3 G-3 B-3 E-4 B-3 G-3 B-3 E-4
:s14 C-5 --- E-5 --- A-5 --- G-5 E-5 F#5 --- --- D-5 A-4 --- --- ...
+t15 C-2 --- G-2 --- C-3 --- G-2 --- D-2 --- A-2 --- D-3 --- A-2 ---
+p04 C-3 E-3 G-3 C-4 G-3 E-3 G-3 C-4 D-3 F#3 A-3 D-4 A-3 F#3 A-3 D-4
:s14 B-4 --- D-5 --- G-5 --- A-5 B-5 G-5 --- --- E-5 B-4 --- E-5 ---
+t15 G-2 --- D-3 --- G-3 --- D-3 --- E-2 --- B-2 --- E-3 --- B-2 ---
+p04 G-3 B-3 D-4 G-4 D-4 B-3 D-4 G-4 E-3 G-3 B-3 E-4 B-3 G-3 B-3 E-4
:s14 E-5 --- G-5 E-5 D-5 --- F#5 A-5 G-5 --- --- --- --- --- ... ...
+t15 A-2 --- E-3 --- A-3 --- E-3 --- G-2 --- D-3 --- G-3 --- D-3 ---
+p04 A-3 C-4 E-4 A-4 E-4 C-4 E-4 A-4 G-3 B-3 D-4 G-4 D-4 B-3 D-4 G-4
]])

sound("amber", 3, [[
:p04 C-5 G-5
]])
sound("plum", 3, [[
:p04 F-5 C-6
]])
sound("join", 4, [[
:s06 F-4 A-4 C-5 F-5
]])
sound("leave", 4, [[
:s06 C-5 A-4 F-4
]])
sound("bloom", 3, [[
:p04 F-6 A-6 C-7
]])
sound("toss", 2, [[
:t04 C-4 F-4 A-4 C-5 F-5 A-5 C-6
]])
sound("land", 2, [[
:t04 C-5 F-4 A-4
]])
sound("rise", 3, [[
:s04 F-3 C-4 F-4
]])
sound("sink", 3, [[
:t06 F-4 C-4 F-3
]])
sound("pop", 2, [[
:s03 C-6 G-5 C-5 F#4 C-4
+n03 C-7 C-6 ... ... ...
]])
sound("splash", 4, [[
:n07 C-5 C-7 G-6 C-6 G-5 C-5
]])
sound("cheer", 6, [[
:s09 C-5 F-5 A-5 C-6 ... A-5 C-6 --- --- ---
+t09 F-3 --- A-3 --- C-4 --- F-4 --- --- ---
]])
