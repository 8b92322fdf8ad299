-- Pong for two. This cart shows how to read each player's buttons, and how to write text.
-- Change a number below and save the file: the game starts again with it.
local WINNING_SCORE = 5
local BAT_HEIGHT = 48 -- Sizes are in pixels. A cell of text is 8 wide and 16 tall
local BAT_SPEED = 3 -- Speeds are in pixels a frame, and a second has 60 frames
local SERVE_SPEED, TOP_SPEED = 2, 6
local SPEED_UP = 1.1 -- Each hit multiplies the ball's speed by this

local COLUMNS, ROWS = screen()
local WIDTH, TOP, BOTTOM = COLUMNS * 8, 16, ROWS * 16

-- A table keeps the facts about one thing together. A colour is a number from 0 to 255.
local left = { name = "Peach", player = 2, colour = 216, x = 20, y = 128, facing = 1, score = 0 }
local right = { name = "Mint", player = 1, colour = 121, x = WIDTH - 20, y = 128, facing = -1, score = 0 }
local ball, winner, has_started

local function serve(bat)
  ball = { x = WIDTH / 2, y = 128, dx = -bat.facing * SERVE_SPEED, dy = math.random() * 2 - 1, colour = 231, wait = 60 }
end

local function move(bat)
  -- btn is true for as long as that player holds the button down.
  if btn("up", bat.player) then bat.y = bat.y - BAT_SPEED end
  if btn("down", bat.player) then bat.y = bat.y + BAT_SPEED end
  bat.y = math.max(TOP + BAT_HEIGHT / 2, math.min(bat.y, BOTTOM - BAT_HEIGHT / 2))
end

local function hit(bat)
  local is_coming = ball.dx * bat.facing < 0
  if is_coming and math.abs(ball.x - bat.x) < 8 and math.abs(ball.y - bat.y) < BAT_HEIGHT / 2 + 4 then
    ball.dx = bat.facing * math.min(math.abs(ball.dx) * SPEED_UP, TOP_SPEED)
    ball.dy = (ball.y - bat.y) / 8 -- The ends of the bat send the ball off at an angle
    ball.colour = bat.colour
    tone(bat == left and "C5" or "G5", 0.08)
  end
end

local function score(bat, loser)
  bat.score = bat.score + 1
  if bat.score == WINNING_SCORE then winner = bat end
  for _, note in ipairs { "C4", "E4", "G4" } do tone(note, 0.4, "triangle") end
  serve(loser)
end

local function fly()
  ball.x, ball.y = ball.x + ball.dx, ball.y + ball.dy
  if (ball.y < TOP + 4 and ball.dy < 0) or (ball.y > BOTTOM - 4 and ball.dy > 0) then
    ball.dy = -ball.dy
    tone("C4", 0.05)
  end
  hit(left)
  hit(right)
  if ball.x < 0 then score(right, left) end
  if ball.x > WIDTH then score(left, right) end
end

-- The console calls _update and then _draw, once in each frame.
function _update()
  move(left)
  move(right)
  if winner or not has_started then
    -- btnp is true only in the frame when the button goes down.
    if btnp("south", 1) or btnp("south", 2) then has_started, winner, left.score, right.score = true, nil, 0, 0 end
  else
    if ball.wait > 0 then ball.wait = ball.wait - 1 else fly() end
  end
end

local function draw_bat(bat)
  ink(bat.colour)
  for y = bat.y - BAT_HEIGHT / 2, bat.y + BAT_HEIGHT / 2 - 16, 16 do spr("█", bat.x - 4, y) end
  ink(17)
  spr(ball.colour == bat.colour and "♥" or "☺", bat.x - 4, bat.y - 8)
end

function _draw()
  -- Text and boxes go by columns and rows. Sprites go by pixels, so they move smoothly.
  cls(17)
  box(1, 1, COLUMNS, 1, 54)
  text("First to " .. WINNING_SCORE, COLUMNS / 2 - 4, 1, 140, 54)
  text("W S  " .. left.name .. " " .. left.score, 2, 1, left.colour, 54)
  text(right.score .. " " .. right.name .. "  ⭡ ⭣", COLUMNS - #right.name - 7, 1, right.colour, 54)
  if winner then
    text(" ★ " .. winner.name .. " wins! ★ ", COLUMNS / 2 - 7, 7, 17, winner.colour)
    text("Enter plays again", COLUMNS / 2 - 8, 9, 231)
  elseif not has_started then
    text("Press Enter to serve", COLUMNS / 2 - 9, 8, 231)
  else
    ink(61)
    for y = TOP - 4, BOTTOM - 16, 16 do spr("▗", WIDTH / 2 - 6, y) end -- The net
    if ball.wait == 0 then spr("●", ball.x - 4 - ball.dx * 2, ball.y - 8 - ball.dy * 2) end -- A blur behind the ball
    ink(ball.colour)
    spr("●", ball.x - 4, ball.y - 8)
  end
  draw_bat(left)
  draw_bat(right)
end

serve(right)
