-- Tones, and the tunes and sounds that data/scores.rs has made into SCORES.

WAVES = { square = 0, pulse = 64, triangle = 128, noise = 192 }

function note_number(name)
  local letter, accidental, octave = string.byte(name, 1), string.sub(name, 2, -2), tonumber(string.sub(name, -1))
  local step = SEMITONES[string.upper(string.char(letter or 0))]
  local change = accidental == "" and 0 or accidental == "#" and 1 or accidental == "b" and -1
  return step and change and octave and (octave - 2) * 12 + step + change
end

SEMITONES = { C = 0, D = 2, E = 4, F = 5, G = 7, A = 9, B = 11 }

function tone(note, seconds, wave)
  if Is_string(note) then note = note_number(note) or -1 end
  note = Floor(check_number(note, 1, "tone"))
  if note < 0 or note > 63 then bad_argument(1, "tone", "a note is from 0 to 63, or from \"C2\" to \"D#7\"") end
  seconds = check_number(seconds, 2, "tone")
  if seconds < 0 or seconds > 2.55 then bad_argument(2, "tone", "a tone lasts from 0 to 2.55 seconds") end
  local bits = WAVES[wave or "square"] or bad_argument(3, "tone", "a wave is square, pulse, triangle or noise")
  play_tone(note + bits, seconds * 100 + 0.5)
end

-- The first plays the tune, and the others sounds. `at` is the byte of the next step.
CHANNELS = { {}, {}, {}, {}, {} }

function score_named(name, caller)
  return SCORES[name] or bad_argument(1, caller, "no tune or sound is called '" .. tostring(name) .. "'")
end

function music(name)
  local channel, score = CHANNELS[1], name and score_named(name, "music")
  if channel.score ~= score then channel.score, channel.at, channel.wait = score, 1, 0 end
end

-- A sound starts again if it is playing. Otherwise it takes a free channel, or else the last.
function sfx(name)
  local score, chosen = score_named(name, "sfx"), CHANNELS[#CHANNELS]
  for number = #CHANNELS, 2, -1 do
    local channel = CHANNELS[number]
    if channel.score == score or not channel.score and chosen.score ~= score then chosen = channel end
  end
  chosen.score, chosen.at, chosen.wait = score, 1, 0
end

function play_scores()
  for number, channel in ipairs(CHANNELS) do
    local score = channel.score
    if score then
      if channel.wait == 0 then
        channel.at, channel.wait = play_step(score, channel.at), byte_at(score, 0)
        if channel.at == #score then channel.at, channel.score = 1, number == 1 and score end
      end
      channel.wait = channel.wait - 1
    end
  end
end
